#include "ui/plots/matrix_panel.h"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <qcustomplot.h>

#include "core/graph/renumbering.h"
#include "core/hierarchy/groups.h"
#include "core/scene/look/names.h"
#include "core/spectral/ordering.h"

namespace strata {
namespace {

enum class Order { Input, Spectral, Hierarchy, Groups };

std::vector<Vertex> verticesInOrder(const Hierarchy& hierarchy, Order order,
                                    const Progress& progress) {
    const Graph& graph = hierarchy.graph(0);
    if (order == Order::Spectral) {
        std::vector<Vertex> vertices = fiedlerOrder(graph, progress);
        polishOrder(graph, vertices, progress);
        return vertices;
    }
    if (order == Order::Groups) {
        std::vector<Vertex> vertices = orderByKeys(graph.vertexCount(), {});
        const std::vector<Vertex> ranks = hierarchy.nestedRanks(hierarchy.groupLevel());
        const std::vector<Vertex> groups = hierarchy.aggregatesOfInput(hierarchy.groupLevel());
        std::ranges::stable_sort(
            vertices, {}, [&](Vertex v) { return std::pair(ranks[groups[v]], ~graph.degree(v)); });
        return vertices;
    }
    return orderByKeys(graph.vertexCount(), order == Order::Hierarchy ? hierarchy.nestedRanks(0)
                                                                      : std::vector<Vertex>());
}

/// The names of the groups that have room for one, by the middle of their rows.
QMap<double, QString> ticksOfGroups(const Document& state, const Progress& progress) {
    const Hierarchy& hierarchy = *state.snapshot.hierarchy;
    const std::size_t level = coarsestGroupLevel(hierarchy);
    const Names names(state.dataset, state.snapshot.hierarchy, state.style, progress);
    const std::vector<Vertex> firsts = hierarchy.nestedRanks(level);
    QMap<double, QString> ticks;
    for (Vertex group = 0; const Vertex size : hierarchy.sizes(level)) {
        if (size >= hierarchy.graph(0).vertexCount() / 25.0)
            ticks[firsts[group] + (size + 1) / 2.0] = toQt(oneLine(names.of({level, group}), 24));
        ++group;
    }
    return ticks;
}

Matrix<double> cellsOf(const Graph& graph, std::span<const Vertex> order) {
    const std::size_t side = std::min<std::size_t>(order.size(), 400);
    std::vector<std::size_t> cellOf(order.size());
    for (std::size_t place = 0; place < order.size(); ++place)
        cellOf[order[place]] = place * side / order.size();
    Matrix<double> cells(side, side);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        graph.forNeighbours(
            v, [&](Vertex u, double weight) { cells[cellOf[v]][cellOf[u]] += weight; });
    }
    return cells;
}

}  // namespace

MatrixPanel::MatrixPanel(Workspace& workspace)
    : PlotPanel(workspace, tr("The matrix")),
      order_(new QComboBox),
      heatMap_(new QCPColorMap(plot().xAxis, plot().yAxis)) {
    workspace.activity.watch(analyst_);
    order_->setObjectName("matrixOrder");
    order_->setAccessibleName(tr("Order"));
    order_->setToolTip(tr("The order of the rows and columns"));
    order_->addItems(
        {tr("Input order"), tr("Spectral order"), tr("Hierarchy order"), tr("By groups")});
    order_->setCurrentIndex(static_cast<int>(Order::Hierarchy));
    addControl(order_);
    plot().setToolTip(tr("Drag to pan, and scroll to zoom"));
    plot().setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    plot().yAxis->setRangeReversed(true);
    heatMap_->setInterpolate(false);
    connect(&plot(), &QCustomPlot::afterLayout, this, &MatrixPanel::keepSquare);
    connect(order_, &QComboBox::currentIndexChanged, this, &LazyPanel::invalidate);
    connect(&workspace.document, &DocumentModel::snapshotChanged, this, [this] {
        const auto& hierarchy = this->workspace().document.snapshot().hierarchy;
        if (std::exchange(shownHierarchy_, hierarchy).lock() != hierarchy) invalidate();
    });
}

void MatrixPanel::keepSquare() {
    if (plot().axisRect()->height() > 0 && plot().axisRect()->width() > 0)
        plot().xAxis->setScaleRatio(plot().yAxis);
}

void MatrixPanel::refresh() {
    if (!workspace().document.snapshot().hierarchy) return analyst_.cancel();
    analyst_.replace([this, state = workspace().document.state(),
                      order = static_cast<Order>(order_->currentIndex())](JobContext& job) {
        const Hierarchy& hierarchy = *state.snapshot.hierarchy;
        job.post(
            [this,
             cells = cellsOf(hierarchy.graph(0), verticesInOrder(hierarchy, order, job.progress())),
             ticks = order == Order::Groups ? ticksOfGroups(state, job.progress())
                                            : QMap<double, QString>()] {
                showTicks(ticks);
                showCells(cells);
            });
    });
}

void MatrixPanel::showTicks(const QMap<double, QString>& names) {
    const auto named = QSharedPointer<QCPAxisTickerText>::create();
    named->setTicks(names);
    for (QCPAxis* axis : {plot().xAxis, plot().yAxis})
        axis->setTicker(names.empty() ? QSharedPointer<QCPAxisTicker>::create()
                                      : named.staticCast<QCPAxisTicker>());
    plot().xAxis->setTickLabelRotation(names.empty() ? 0 : 60);
}

void MatrixPanel::showCells(Matrix<double> cells) {
    cells_ = std::move(cells);
    const auto side = static_cast<int>(cells_.rows());
    const double vertices = workspace().document.dataset().graph->vertexCount();
    const double halfCell = vertices / std::max(side, 1) / 2;
    heatMap_->data()->setSize(side, side);
    heatMap_->data()->setRange({0.5 + halfCell, vertices + 0.5 - halfCell},
                               {0.5 + halfCell, vertices + 0.5 - halfCell});
    const double most = side > 0 ? std::ranges::max(cells_.values()) : 1;
    const double power = side < vertices ? 0.4 : 1;  // so that one edge still shows in a block
    for (int i = 0; i < side * side; ++i) {
        const double weight = cells_.values()[static_cast<std::size_t>(i)];
        heatMap_->data()->setCell(i % side, i / side,
                                  weight > 0 ? std::pow(weight / most, power) : NAN);
    }
    QCPColorGradient gradient;
    const bool isDark = workspace().document.state().style.themeKind == ThemeKind::Dark;
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0})
        gradient.setColorStopAt(share,
                                toQt(amountColour(isDark ? 0.3 + 0.7 * share : 0.9 - 0.9 * share)));
    gradient.setNanHandling(QCPColorGradient::nhTransparent);
    heatMap_->setGradient(gradient);
    heatMap_->setDataRange({0, 1});
    plot().xAxis->setRange(0.5, vertices + 0.5);
    plot().yAxis->setRange(0.5, vertices + 0.5);
    plot().replot();
}

std::string MatrixPanel::csv() const {
    std::string text = "row,column,weight\n";
    for (std::size_t i = 0; i < cells_.values().size(); ++i) {
        if (cells_.values()[i] > 0)
            text += fmt::format("{},{},{}\n", i / cells_.rows() + 1, i % cells_.rows() + 1,
                                cells_.values()[i]);
    }
    return text;
}

}  // namespace strata
