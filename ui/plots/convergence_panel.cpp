#include "ui/plots/convergence_panel.h"

#include <fmt/format.h>

#include <qcustomplot.h>

#include "core/io/csv.h"

namespace strata {

ConvergencePanel::ConvergencePanel(Workspace& workspace) : PlotPanel(workspace, tr("Convergence")) {
    workspace.activity.watch(analyst_);
    plot().xAxis->setLabel(tr("Iteration"));
    plot().yAxis->setLabel(tr("Convergence value"));
    plot().yAxis->setScaleType(QCPAxis::stLogarithmic);
    plot().yAxis->setTicker(QSharedPointer<QCPAxisTickerLog>::create());
    plot().yAxis->setNumberFormat("eb");
    plot().yAxis->setNumberPrecision(0);
    plot().setPlottingHint(QCP::phFastPolylines);
    // Beside the axes, where it covers no curve.
    auto* margin = new QCPLayoutGrid;
    plot().plotLayout()->addElement(0, 1, margin);
    plot().plotLayout()->setColumnStretchFactor(1, 1e-3);
    margin->setMargins({0, 8, 4, 0});
    margin->addElement(0, 0, plot().legend);
    margin->addElement(1, 0, new QCPLayoutElement(&plot()));
    margin->setRowStretchFactor(0, 1e-3);
    addCommand("compareStarts", tr("Compare starts"),
               tr("Plot ForceAtlas2 from a random start and from multilevel ones"),
               [this] { compareStarts(); });
    addCommand("clearRuns", tr("Clear runs"), tr("Forget the earlier runs"), [this] { clear(); });

    throttle_.setSingleShot(true);
    connect(&throttle_, &QTimer::timeout, this, &LazyPanel::invalidate);
    connect(&workspace.document, &DocumentModel::replaced, this, &ConvergencePanel::clear);
    connect(&workspace.layouts, &LayoutControl::traceStarted, this, &ConvergencePanel::startRun);
    connect(&workspace.layouts, &LayoutControl::traced, this, &ConvergencePanel::addPoints);
}

void ConvergencePanel::clear() {
    analyst_.cancel();
    runs_.clear();
    live_.points.clear();
    invalidate();
}

void ConvergencePanel::startRun(const QString& name) {
    // A slider or a drag restarts the layout many times a second, which is one run to a person.
    const bool isWorthKeeping = !live_.points.empty() && sinceStart_.seconds() > 0.3;
    if (isWorthKeeping) runs_.push_back(live_);
    if (runs_.size() > 5) runs_.pop_front();
    if (isWorthKeeping || runsStarted_ == 0) ++runsStarted_;
    live_ = {fmt::format("{}. {}", runsStarted_, name.toStdString()), {}};
    sinceStart_.restart();
}

void ConvergencePanel::addPoints(const std::vector<TracePoint>& points) {
    constexpr std::size_t mostKept = 200'000;
    if (live_.points.size() < mostKept)
        live_.points.insert(live_.points.end(), points.begin(), points.end());
    if (!throttle_.isActive()) throttle_.start(120);
}

void ConvergencePanel::compareStarts() {
    const Document& state = workspace().document.state();
    if (!workspace().document.isOpen()) return;
    analyst_.replace([this, graph = state.dataset.graph,
                      dimension =
                          std::min<std::size_t>(state.request.dimension, 3)](JobContext& job) {
        job.post([this, traces = comparePreconditioning(graph, dimension, 200, job.progress())] {
            runs_.assign(traces.begin(), traces.end());
            live_.points.clear();
            emit workspace().activity.reported(tr("Compared three starts of ForceAtlas2"));
            invalidate();
        });
    });
}

void ConvergencePanel::refresh() {
    plot().clearGraphs();
    plot().clearItems();
    for (std::size_t index = 0; index <= runs_.size(); ++index) {
        const NamedTrace& run = index < runs_.size() ? runs_[index] : live_;
        if (run.points.empty()) continue;
        QList<QCPGraphData> data;
        const std::size_t stride = run.points.size() / 2000 + 1;
        for (std::size_t i = 0; i < run.points.size(); i += stride) {
            // Values of different phases are not comparable, so a gap parts them.
            if (i > 0 && run.points[i].iteration <= run.points[i - stride].iteration)
                data.append({static_cast<double>(i) + 0.5, NAN});
            data.append(
                {static_cast<double>(i + 1), run.points[i].value > 0 ? run.points[i].value : NAN});
        }
        QCPGraph* graph = plot().addGraph();
        graph->data()->set(data, true);
        graph->setName(QString::fromStdString(run.name));
        graph->setPen(QPen(curveColour(index), 1));
        if (data.size() < 30) graph->setScatterStyle({QCPScatterStyle::ssDisc, 5});
    }
    plot().rescaleAxes();
    plot().yAxis->scaleRange(1.15);
    plot().xAxis->setRangeLower(0);
    plot().legend->setVisible(plot().graphCount() > 0);
    markPhases(live_.points);
    plot().replot();
}

void ConvergencePanel::markPhases(const std::vector<TracePoint>& points) {
    if (points.empty() || points.back().iteration == std::ssize(points)) return;
    plot().xAxis->setRangeUpper(1.1 * plot().xAxis->range().upper);  // room for the last label
    // A label takes the first row in which it is clear of the last one.
    const double labelWidth = 0.15 * plot().xAxis->range().size();
    std::array<double, 4> freeFrom{};
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (points[i].iteration != 1) continue;
        auto* line = new QCPItemStraightLine(&plot());
        line->point1->setCoords(static_cast<double>(i) + 0.5, 1);
        line->point2->setCoords(static_cast<double>(i) + 0.5, 2);
        line->setPen(QPen(ink(), 0, Qt::DotLine));
        auto* row =
            std::ranges::find_if(freeFrom, [&](double x) { return x <= static_cast<double>(i); });
        if (row == freeFrom.end()) continue;
        *row = static_cast<double>(i) + labelWidth;
        auto* label = new QCPItemText(&plot());
        label->position->setTypeY(QCPItemPosition::ptAxisRectRatio);
        label->position->setCoords(static_cast<double>(i) + 0.5,
                                   1 - 0.12 * static_cast<double>(row - freeFrom.begin()));
        label->setPositionAlignment(Qt::AlignBottom | Qt::AlignLeft);
        label->setClipToAxisRect(false);
        label->setFont(plot().legend->font());
        label->setColor(ink());
        label->setText(tr(" level %1 %2").arg(points[i].level).arg(points[i].phaseName()));
    }
}

std::string ConvergencePanel::csv() const {
    std::string text = "run,level,phase,iteration,value\n";
    for (std::size_t index = 0; index <= runs_.size(); ++index) {
        const NamedTrace& run = index < runs_.size() ? runs_[index] : live_;
        for (const TracePoint& point : run.points) {
            appendCsvCell(text, run.name);
            text += fmt::format(",{},{},{},{}\n", point.level, point.phaseName(), point.iteration,
                                point.value);
        }
    }
    return text;
}

}  // namespace strata
