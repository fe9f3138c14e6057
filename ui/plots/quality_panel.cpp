#include "ui/plots/quality_panel.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>

namespace strata {
namespace {

std::array<std::optional<double>, 4> figuresOf(const std::optional<Quality>& quality) {
    if (!quality) return {};
    return {quality->stress, quality->neighbourhoodError, quality->clusterDistance,
            quality->edgeLengthSpread};
}

}  // namespace

QualityPanel::QualityPanel(Workspace& workspace)
    : workspace_(workspace), table_(new QTableWidget(4, 3)), note_(new QLabel) {
    workspace.activity.watch(analyst_);
    table_->setObjectName("quality");
    table_->setAccessibleName(tr("Quality"));
    table_->setToolTip(tr("Lower is better"));
    table_->setTabKeyNavigation(false);
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setHorizontalHeaderLabels({tr("This layout"), tr("Previous"), tr("Change")});
    table_->setVerticalHeaderLabels({tr("Stress"), tr("Neighbourhood error"),
                                     tr("Cluster distance"), tr("Edge length spread")});
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    note_->setWordWrap(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 4, 4);
    row->addWidget(table_, 3);
    row->addWidget(note_, 2);

    connect(&workspace.document, &DocumentModel::graphChanged, this, [this] {
        layouts_ = {};
        invalidate();
    });
    connect(&workspace.document, &DocumentModel::layoutFinished, this, [this] {
        const Snapshot& snapshot = workspace_.document.snapshot();
        if (!snapshot.isComplete() || snapshot.levels[0] == layouts_[0].vertices) return;
        layouts_ = {Measured{snapshot.levels[0], {}}, layouts_[0]};
        invalidate();
    });
}

void QualityPanel::refresh() {
    fillTable();
    if (!layouts_[0].vertices) return analyst_.cancel();
    analyst_.replace([this, layouts = layouts_,
                      graph = workspace_.document.dataset().graph](JobContext& job) {
        for (const Measured& layout : layouts) {
            if (!layout.vertices || layout.quality) continue;
            job.post(
                [this, vertices = layout.vertices,
                 quality = measureQuality(*graph, layout.vertices->centres, {}, job.progress())] {
                    for (Measured& kept : layouts_) {
                        if (kept.vertices == vertices) kept.quality = quality;
                    }
                    fillTable();
                });
        }
    });
}

void QualityPanel::fillTable() {
    const auto now = figuresOf(layouts_[0].quality);
    const auto before = figuresOf(layouts_[1].quality);
    for (std::size_t row = 0; row < now.size(); ++row) {
        const auto put = [&](int column, const QString& text) {
            auto* item = new QTableWidgetItem(text);
            item->setTextAlignment(Qt::AlignCenter);
            table_->setItem(static_cast<int>(row), column, item);
        };
        put(0, now[row] ? QString::number(*now[row], 'f', 4) : "–");
        put(1, before[row] ? QString::number(*before[row], 'f', 4) : "–");
        put(2, now[row] && before[row] > 0
                   ? QString::asprintf("%+.1f%%", 100 * (*now[row] / *before[row] - 1))
                   : "–");
    }
    const auto& quality = layouts_[0].quality;
    note_->setText(tr("Lower is better. Stress judges all distances, neighbourhood error what lies "
                      "within two hops, and cluster distance where the communities lie.") +
                   (quality && quality->isSampled
                        ? tr(" The first two are estimated from %1 and %2 vertices.")
                              .arg(quality->stressSources)
                              .arg(quality->neighbourhoodVertices)
                        : QString()));
}

}  // namespace strata
