#include "ui/plots/convergence_panel.h"

#include <fmt/format.h>

#include <qcustomplot.h>

#include "core/io/csv.h"
#include "core/layout/method.h"
#include "core/layout/preconditioning.h"
#include "ui/plots/run_names.h"

namespace strata {
namespace {

const std::string& valueOf(const RunDescription& run) {
    return baseOf({run.method, run.settings}).convergenceValue;
}

bool hasPhases(const std::vector<TracePoint>& points) {
    return points.back().iteration != std::ssize(points);
}

}  // namespace

ConvergencePanel::ConvergencePanel(Workspace& workspace) : PlotPanel(workspace, tr("Convergence")) {
    workspace.activity.watch(analyst_);
    plot().setPlottingHint(QCP::phFastPolylines);
    // Beside the axes, where it covers no curve.
    auto* plots = new QCPLayoutGrid;
    plots->addElement(0, 0, plot().axisRect());
    plots->setColumnSpacing(0);
    plot().plotLayout()->addElement(0, 0, plots);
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
    isListening_ = false;
    invalidate();
}

void ConvergencePanel::startRun(const RunDescription& description) {
    constexpr std::size_t mostRuns = 6;
    // A slider or a drag restarts the layout many times a second, which is one run to a person.
    if (isListening_ &&
        (runs_.back().points.empty() ||
         (sinceStart_.seconds() < 0.3 && runs_.back().description.method == description.method)))
        runs_.pop_back();
    if (runs_.size() == mostRuns) runs_.pop_front();
    std::size_t colour = 0;
    while (std::ranges::count(runs_, colour, &Run::colour) > 0) ++colour;
    runs_.push_back({description, {}, colour});
    isListening_ = true;
    sinceStart_.restart();
}

void ConvergencePanel::addPoints(const std::vector<TracePoint>& points) {
    constexpr std::size_t mostKept = 200'000;
    if (!isListening_ || runs_.back().points.size() >= mostKept) return;
    std::ranges::copy(points, std::back_inserter(runs_.back().points));
    if (!throttle_.isActive()) throttle_.start(120);
}

void ConvergencePanel::compareStarts() {
    const Document& state = workspace().document.state();
    if (!workspace().document.isOpen()) return;
    analyst_.replace([this, graph = state.dataset.graph,
                      dimension =
                          std::min<std::size_t>(state.request.dimension, 3)](JobContext& job) {
        job.post([this, traces = comparePreconditioning(graph, dimension, 200, job.progress())] {
            runs_.clear();
            isListening_ = false;
            for (const NamedTrace& trace : traces)
                runs_.push_back(
                    {{.method = "forceatlas2", .start = trace.name}, trace.points, runs_.size()});
            emit workspace().activity.reported(tr("Compared three starts of ForceAtlas2"));
            invalidate();
        });
    });
}

std::vector<std::pair<const ConvergencePanel::Run*, std::string>> ConvergencePanel::namedRuns()
    const {
    std::vector<std::pair<const Run*, std::string>> named;
    std::vector<RunDescription> descriptions;
    for (const Run& run : runs_) {
        if (run.points.empty()) continue;
        named.emplace_back(&run, "");
        descriptions.push_back(run.description);
    }
    for (std::size_t index = 0; std::string & name : namesOfRuns(descriptions))
        named[index++].second = std::move(name);
    return named;
}

void ConvergencePanel::showAxesFor(const std::vector<std::string>& values) {
    auto& plots = static_cast<QCPLayoutGrid&>(*plot().plotLayout()->element(0, 0));
    const int count = std::max(1, static_cast<int>(values.size()));
    while (plots.columnCount() > count) {
        plots.removeAt(plots.columnCount() - 1);
        plots.simplify();
    }
    while (plots.columnCount() < count)
        plots.addElement(0, plots.columnCount(), new QCPAxisRect(&plot()));
    for (int index = 0; index < count; ++index) {
        QCPAxis& value = *plot().axisRect(index)->axis(QCPAxis::atLeft);
        value.setLabel(values.empty() ? tr("Convergence value")
                                      : toQt(values[static_cast<std::size_t>(index)]));
        value.setScaleType(QCPAxis::stLogarithmic);
        value.setTicker(QSharedPointer<QCPAxisTickerLog>::create());
        value.setNumberFormat("eb");
        value.setNumberPrecision(0);
        QCPAxis& time = *plot().axisRect(index)->axis(QCPAxis::atBottom);
        time.setLabel(tr("Iteration"));
        time.ticker()->setTickCount(std::max(2, 6 / count));
        for (QCPAxis* axis : {&value, &time}) axis->grid()->setLayer("grid");
    }
    applyTheme();
}

void ConvergencePanel::refresh() {
    plot().clearGraphs();
    plot().clearItems();
    const auto named = namedRuns();
    std::vector<std::string> values;
    for (const auto& [run, name] : named) {
        if (std::ranges::count(values, valueOf(run->description)) == 0)
            values.push_back(valueOf(run->description));
    }
    showAxesFor(values);
    for (int index = 0; const std::string& value : values) {
        QCPAxisRect& axes = *plot().axisRect(index++);
        std::vector<const Run*> withPhases;
        for (const auto& [run, name] : named) {
            if (valueOf(run->description) != value) continue;
            addCurve(*run, name, axes);
            if (hasPhases(run->points)) withPhases.push_back(run);
        }
        QCPAxis& height = *axes.axis(QCPAxis::atLeft);
        height.rescale();
        // Whole powers of ten, so that even a flat curve has ticks.
        height.setRange(std::pow(10, std::floor(std::log10(height.range().lower))),
                        std::pow(10, std::ceil(std::log10(height.range().upper))));
        QCPAxis& time = *axes.axis(QCPAxis::atBottom);
        time.rescale();
        time.setRange(0, 1.05 * time.range().upper);
        for (const Run* run : withPhases) markPhases(*run, axes, run == withPhases.back());
    }
    plot().legend->setVisible(plot().graphCount() > 0);
    plot().replot();
}

void ConvergencePanel::addCurve(const Run& run, const std::string& name, QCPAxisRect& axes) {
    QList<QCPGraphData> data;
    const std::size_t stride = run.points.size() / 2000 + 1;
    for (std::size_t i = 0; i < run.points.size(); i += stride) {
        // Values of different phases are not comparable, so a gap parts them.
        if (i > 0 && run.points[i].iteration <= run.points[i - stride].iteration)
            data.append({static_cast<double>(i) + 0.5, NAN});
        data.append(
            {static_cast<double>(i + 1), run.points[i].value > 0 ? run.points[i].value : NAN});
    }
    QCPGraph* graph = plot().addGraph(axes.axis(QCPAxis::atBottom), axes.axis(QCPAxis::atLeft));
    graph->data()->set(data, true);
    graph->setName(toQt(name));
    graph->setPen(QPen(curveColour(run.colour), 1));
    if (data.size() < 30) graph->setScatterStyle({QCPScatterStyle::ssDisc, 5});
}

void ConvergencePanel::markPhases(const Run& run, QCPAxisRect& axes, bool isLabelled) {
    QCPAxis& time = *axes.axis(QCPAxis::atBottom);
    const auto attach = [&](QCPAbstractItem& item) {
        item.setClipAxisRect(&axes);
        for (QCPItemPosition* position : item.positions()) {
            position->setAxes(&time, axes.axis(QCPAxis::atLeft));
            position->setAxisRect(&axes);
            position->setTypeY(QCPItemPosition::ptAxisRectRatio);
        }
    };
    const bool namesPhases =
        std::ranges::adjacent_find(run.points, [](const TracePoint& a, const TracePoint& b) {
            return a.level == b.level && a.phase != b.phase;
        }) != run.points.end();
    // A label takes the first row in which it is clear of the last one.
    const double letterWidth = 0.015 * plot().axisRectCount() * time.range().size();
    std::array<double, 6> freeFrom{};
    for (std::size_t i = 0; i < run.points.size(); ++i) {
        const TracePoint& point = run.points[i];
        if (point.iteration != 1) continue;
        const double x = static_cast<double>(i) + 0.5;
        auto* line = new QCPItemStraightLine(&plot());
        attach(*line);
        line->point1->setCoords(x, 0);
        line->point2->setCoords(x, 1);
        line->setPen(QPen(curveColour(run.colour), 0, Qt::DotLine));
        auto* row = std::ranges::find_if(freeFrom, [&](double free) { return free <= x; });
        if (!isLabelled || row == freeFrom.end()) continue;
        const QString text = (i == 0 ? tr(" level %1") : tr(" %1")).arg(point.level) +
                             (namesPhases ? u' ' + toQt(point.phaseName()) : QString());
        *row = x + letterWidth * static_cast<double>(text.size());
        auto* label = new QCPItemText(&plot());
        attach(*label);
        label->position->setCoords(x, 1 - 0.11 * static_cast<double>(row - freeFrom.begin()));
        label->setPositionAlignment(Qt::AlignBottom | Qt::AlignLeft);
        label->setClipToAxisRect(false);
        label->setFont(plot().legend->font());
        label->setColor(ink());
        label->setText(text);
    }
}

std::string ConvergencePanel::csv() const {
    std::string text = "run,level,phase,iteration,value\n";
    for (const auto& [run, name] : namedRuns()) {
        for (const TracePoint& point : run->points) {
            appendCsvCell(text, name);
            text += fmt::format(",{},{},{},{}\n", point.level, point.phaseName(), point.iteration,
                                point.value);
        }
    }
    return text;
}

}  // namespace strata
