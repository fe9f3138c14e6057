#include "ui/plots/mixing_panel.h"

#include <numeric>

#include <qcustomplot.h>

#include "core/support/text.h"
#include "ui/widgets/plain_text.h"

namespace strata {
namespace {

/// The weight between two groups over what chance gives. NaN if chance gives none.
double ratioToChance(const Mixing& mixing, Vertex source, Vertex target) {
    const double expected = mixing.expectedBetween(source, target);
    return expected > 0 ? std::max(0.0, mixing.between(source, target).weight / expected) : NAN;
}

/// The least and the greatest of those ratios that are above 0, and at least as far apart as 1/2
/// and 2.
std::pair<double, double> rangeOfRatios(const Mixing& mixing, std::span<const Vertex> groups) {
    std::pair range(0.5, 2.0);
    for (const Vertex source : groups) {
        for (const Vertex target : groups) {
            if (const double ratio = ratioToChance(mixing, source, target); ratio > 0)
                range = {std::min(range.first, ratio), std::max(range.second, ratio)};
        }
    }
    return range;
}

/// The largest groups, in the order of their names.
std::vector<Vertex> groupsToShow(const MixingTable& table, std::span<const Vertex> sizes) {
    constexpr std::size_t mostShown = 30;
    std::vector<Vertex> groups(sizes.size());
    std::iota(groups.begin(), groups.end(), 0);
    std::ranges::stable_sort(groups, std::greater{}, [&](Vertex v) { return sizes[v]; });
    groups.resize(std::min(groups.size(), mostShown));
    std::ranges::sort(groups, isBeforeNaturally, [&](Vertex v) { return table.names[v]; });
    return groups;
}

}  // namespace

MixingPanel::MixingPanel(Workspace& workspace)
    : PlotPanel(workspace, tr("Mixing")),
      heatMap_(new QCPColorMap(plot().xAxis, plot().yAxis)),
      figures_(new QLabel) {
    workspace.activity.watch(analyst_, Activity::Kind::Upkeep);
    figures_->setObjectName("mixingFigures");
    figures_->setWordWrap(true);
    figures_->setFixedWidth(150);
    addControl(figures_);
    plot().setToolTip(tr("Point at a cell for its figures"));
    plot().yAxis->setRangeReversed(true);
    plot().xAxis->setTickLabelRotation(-35);
    heatMap_->setInterpolate(false);
    QCPColorGradient gradient;
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0})
        gradient.setColorStopAt(share, toQt(signedColour(share)));
    gradient.setNanHandling(QCPColorGradient::nhTransparent);
    heatMap_->setGradient(gradient);
    heatMap_->setDataRange({-1, 1});
    connect(&plot(), &QCustomPlot::mouseMove, this, &MixingPanel::describeCellAt);
    for (const auto signal : {&DocumentModel::datasetChanged, &DocumentModel::styleChanged,
                              &DocumentModel::layoutFinished})
        connect(&workspace.document, signal, this, &LazyPanel::invalidate);
}

void MixingPanel::refresh() {
    if (!workspace().document.snapshot().hierarchy) return analyst_.cancel();
    analyst_.replace([this, state = workspace().document.state()](JobContext& job) {
        const Hierarchy& hierarchy = *state.snapshot.hierarchy;
        const auto table =
            std::make_shared<const MixingTable>(mixingTableOf(state, job.progress()));
        job.post(
            [this, table, shown = groupsToShow(*table, hierarchy.sizes(hierarchy.groupLevel()))] {
                table_ = table;
                shown_ = shown;
                present();
            });
    });
}

void MixingPanel::present() {
    const Mixing& mixing = table_->mixing;
    const auto side = static_cast<int>(shown_.size());
    heatMap_->data()->setSize(side, side);
    heatMap_->data()->setRange({0, side - 1.0}, {0, side - 1.0});
    const auto [least, most] = rangeOfRatios(mixing, shown_);
    const auto ticks = QSharedPointer<QCPAxisTickerText>::create();
    for (int row = 0; const Vertex source : shown_) {
        ticks->addTick(row, fontMetrics().elidedText(toQt(oneLine(table_->names[source])),
                                                     Qt::ElideMiddle, 110));
        for (int column = 0; const Vertex target : shown_) {
            const double ratio = ratioToChance(mixing, source, target);
            heatMap_->data()->setCell(
                column++, row,
                std::log(std::max(ratio, least)) / std::log(ratio < 1 ? 1 / least : most));
        }
        ++row;
    }
    for (QCPAxis* axis : {plot().xAxis, plot().yAxis}) {
        axis->setTicker(ticks);
        axis->setTickLabelFont(QFont(font().family(), font().pointSize() - (side > 12 ? 3 : 1)));
        axis->setRange(-0.5, side - 0.5);
    }
    QString text = std::isnan(mixing.assortativity())
                       ? tr("No assortativity")
                       : tr("Assortativity <b>%1</b>").arg(mixing.assortativity(), 0, 'f', 3);
    text += tr("<p>Red: up to %1 times the ties of chance. Blue: down to %2 times, or none.")
                .arg(most, 0, 'f', 1)
                .arg(least, 0, 'g', 2);
    if (mixing.isDirected()) text += tr(" Rows are sources.");
    if (shown_.size() < table_->names.size())
        text += tr("<p>The %1 largest of %2").arg(side).arg(toQt(withCommas(table_->names.size())));
    figures_->setText(text);
    plot().replot();
}

void MixingPanel::describeCellAt(const QMouseEvent* event) {
    const double column = std::round(plot().xAxis->pixelToCoord(event->position().x()));
    const double row = std::round(plot().yAxis->pixelToCoord(event->position().y()));
    if (std::min(row, column) < 0 || std::max(row, column) >= static_cast<double>(shown_.size()))
        return QToolTip::hideText();
    const Vertex source = shown_[static_cast<std::size_t>(row)];
    const Vertex target = shown_[static_cast<std::size_t>(column)];
    const Mixing& mixing = table_->mixing;
    QToolTip::showText(
        event->globalPosition().toPoint(),
        asToolTip(tr("%1 %2 %3: weight %4, where chance gives %5")
                      .arg(toQt(table_->names[source]), mixing.isDirected() ? "→" : "–",
                           toQt(table_->names[target]),
                           toQt(shortNumber(mixing.between(source, target).weight)),
                           toQt(shortNumber(mixing.expectedBetween(source, target))))),
        &plot());
}

std::string MixingPanel::csv() const {
    return table_ ? csvOf(*table_) : std::string();
}

}  // namespace strata
