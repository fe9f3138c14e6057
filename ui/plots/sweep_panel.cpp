#include "ui/plots/sweep_panel.h"

#include <QLabel>
#include <QListWidget>
#include <cmath>

#include <fmt/format.h>

#include <qcustomplot.h>

#include "core/hierarchy/coarsening.h"
#include "core/picture/rasteriser.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr int sweepLength = 6;

/// A list whose pictures are as large as its room allows, in one row or in several.
class ThumbnailList : public QListWidget {
protected:
    void resizeEvent(QResizeEvent* event) override {
        const QSize caption(4, fontMetrics().height() + 8);
        QSize cell;
        int side = 0;
        for (const int rows : {1, 2, 3}) {
            const QSize tried((viewport()->width() - 2) * rows / sweepLength,
                              viewport()->height() / rows);
            const int fitting =
                std::min(tried.width() - caption.width(), tried.height() - caption.height());
            if (fitting > side) std::tie(cell, side) = std::pair(tried, fitting);
        }
        setIconSize({side, side});
        setGridSize(cell);
        QListWidget::resizeEvent(event);
    }
};

/// Up to six, evenly spaced on a logarithmic scale, and ending at plain stress.
std::vector<int> valuesOfK(Vertex vertices) {
    const double most = std::max(2U, vertices) - 1;
    const double least = std::min(most, vertices > 200 ? 16.0 : 4.0);
    std::vector<int> values;
    values.reserve(sweepLength);
    for (int i = 0; i < sweepLength; ++i)
        values.push_back(
            static_cast<int>(std::lround(least * std::pow(most / least, i / (sweepLength - 1.0)))));
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

QImage thumbnailOf(const Document& state, const Snapshot& snapshot) {
    Style style = state.style;
    style.showsLegend = false;
    style.labelling = Labelling::Off;
    const ExportRequest request{.pixels = {480, 480}};
    return toQt(render(composePicture(Scene(state.dataset, snapshot, style), request, {200'000}),
                       request.pixels));
}

}  // namespace

SweepPanel::SweepPanel(Workspace& workspace)
    : PlotPanel(workspace, tr("Quality over k")), thumbnails_(new ThumbnailList) {
    workspace.activity.watch(analyst_);
    thumbnails_->setObjectName("thumbnails");
    thumbnails_->setAccessibleName(tr("Layouts from local to global"));
    thumbnails_->setToolTip(tr("Click a layout to adopt it"));
    thumbnails_->setViewMode(QListView::IconMode);
    thumbnails_->setMovement(QListView::Static);
    thumbnails_->setResizeMode(QListView::Adjust);
    thumbnails_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    thumbnails_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    static_cast<QBoxLayout*>(layout())->insertWidget(0, thumbnails_, 4);
    auto* hint =
        new QLabel(tr("Sweep k lays the graph out six times, from local clusters to the global "
                      "shape. k is the number of vertices that each one tries to keep near."));
    hint->setWordWrap(true);
    hint->setAlignment(Qt::AlignCenter);
    hint->setForegroundRole(QPalette::PlaceholderText);
    (new QVBoxLayout(thumbnails_->viewport()))->addWidget(hint);
    connect(thumbnails_->model(), &QAbstractItemModel::rowsInserted, hint, &QWidget::hide);
    connect(thumbnails_->model(), &QAbstractItemModel::modelReset, hint, &QWidget::show);
    plot().xAxis->setLabel("k");
    plot().xAxis->setScaleType(QCPAxis::stLogarithmic);

    plot().setMinimumWidth(220);

    addCommand("sweep", tr("Sweep k"), tr("Lay the graph out by LGS for six values of k"),
               [this] { sweep(); });
    connect(&workspace.document, &DocumentModel::graphChanged, this, &SweepPanel::clear);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(thumbnails_, signal, this, [this](QListWidgetItem* item) {
            const Result& result = results_.at(static_cast<std::size_t>(thumbnails_->row(item)));
            this->workspace().layouts.adopt(result.snapshot, result.request);
        });
    }
}

void SweepPanel::clear() {
    analyst_.cancel();
    results_.clear();
    thumbnails_->clear();
    invalidate();
}

void SweepPanel::sweep() {
    if (!workspace().document.isOpen()) return;
    clear();
    analyst_.replace(
        [this, state = workspace().document.state()](JobContext& job) { work(job, state); });
}

void SweepPanel::work(JobContext& job, const Document& state) {
    const auto& graph = state.dataset.graph;
    LayoutRequest request{.method = "lgs",
                          .dimension = std::min<std::size_t>(state.request.dimension, 3),
                          .seed = state.request.seed,
                          .hierarchy = hierarchyToLayOut(state.dataset, job.progress()),
                          .keepsTables = true};
    if (state.request.method == "lgs") request.settings = state.request.settings;
    const Partition clusters = findCommunities(*graph, job.progress());
    Snapshot earlier;
    for (const int k : valuesOfK(graph->vertexCount())) {
        request.settings["k"] = std::to_string(k);
        Snapshot snapshot = layOut(graph, request, job.progress()).snapshot;
        if (earlier.hierarchy && graph->vertexCount() > 1) {  // all the same way up
            Points positions = snapshot.positions();
            turnToMatch(positions, earlier.positions());
            snapshot = fitSnapshot(snapshot.hierarchy, 0, std::move(positions));
        }
        earlier = snapshot;
        const Result result{
            k, request, snapshot,
            measureQuality(*graph, snapshot.positions(), {.clusters = &clusters}, job.progress())};
        job.post([this, result, thumbnail = thumbnailOf(state, snapshot)] {
            results_.push_back(result);
            new QListWidgetItem(
                QPixmap::fromImage(thumbnail),
                QString::fromStdString("k = " + withCommas(static_cast<std::size_t>(result.k))),
                thumbnails_);
            invalidate();
        });
    }
    job.post([this] {
        emit workspace().activity.reported(tr("Click a thumbnail to adopt its layout"));
    });
}

void SweepPanel::refresh() {
    plot().clearGraphs();
    const auto addCurve = [&](const QString& name, const auto& figureOf) {
        QCPGraph* graph = plot().addGraph();
        for (const Result& result : results_) graph->addData(result.k, figureOf(result.quality));
        graph->setName(name);
        graph->setPen(QPen(curveColour(static_cast<std::size_t>(plot().graphCount() - 1)), 1.5));
        graph->setScatterStyle({QCPScatterStyle::ssDisc, 5});
    };
    addCurve(tr("Neighbourhood error"),
             [](const Quality& quality) { return quality.neighbourhoodError; });
    addCurve(tr("Stress"), [](const Quality& quality) { return quality.stress; });
    addCurve(tr("Cluster distance"),
             [](const Quality& quality) { return quality.clusterDistance.value_or(NAN); });
    const auto ticks = QSharedPointer<QCPAxisTickerText>::create();
    for (const Result& result : results_) ticks->addTick(result.k, QString::number(result.k));
    plot().xAxis->setTicker(ticks);
    plot().xAxis->setTickLabelRotation(45);
    plot().xAxis->setRange(4, 1000);
    plot().rescaleAxes();
    plot().xAxis->scaleRange(1.25);
    plot().yAxis->setRange(0, 2 * plot().yAxis->range().upper);  // leaves the top to the legend
    plot().legend->setVisible(!results_.empty());
    plot().replot();
}

std::string SweepPanel::csv() const {
    std::string text = "k,neighborhood_error,stress,cluster_distance\n";
    for (const auto& [k, request, snapshot, quality] : results_) {
        text += fmt::format("{},{},{},{}\n", k, quality.neighbourhoodError, quality.stress,
                            quality.clusterDistance ? exactText(*quality.clusterDistance) : "");
    }
    return text;
}

}  // namespace strata
