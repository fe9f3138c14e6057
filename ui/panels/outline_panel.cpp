#include "ui/panels/outline_panel.h"

#include <QHeaderView>
#include <QTreeWidget>
#include <QVBoxLayout>
#include <numeric>

#include "core/scene/navigation.h"
#include "core/support/text.h"
#include "ui/panels/node_item.h"

namespace strata {
namespace {

/// The named aggregates just inside one, past any that is all of it. None for an innermost one.
Selection partsOf(const Scene& scene, Node node) {
    for (; node.level > scene.innermostLevel(); --node.level) {
        const std::span<const Vertex> members =
            scene.hierarchy().partition(node.level - 1).members(node.index);
        if (members.size() > 1) return {node.level - 1, {members.begin(), members.end()}};
        node.index = members.front();
    }
    return {};
}

}  // namespace

OutlinePanel::OutlinePanel(Workspace& workspace, const QList<QAction*>& actions)
    : workspace_(workspace), tree_(new QTreeWidget) {
    tree_->setObjectName("outline");
    tree_->setAccessibleName(tr("Groups"));
    tree_->setToolTip(tr("Click a group to inspect it, and double-click to go there"));
    tree_->setHeaderLabels({tr("Group"), tr("Vertices")});
    tree_->header()->setStretchLastSection(false);
    tree_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    tree_->setColumnWidth(1, fontMetrics().horizontalAdvance(QStringLiteral("0,000,000")));
    tree_->setIndentation(14);
    tree_->setIconSize({10, 10});
    tree_->setUniformRowHeights(true);
    tree_->setFrameShape(QFrame::NoFrame);
    tree_->setContextMenuPolicy(Qt::ActionsContextMenu);
    tree_->addActions(actions);
    (new QVBoxLayout(this))->addWidget(tree_);
    layout()->setContentsMargins({});

    const auto nodeIn = [this](const QTreeWidgetItem* item) {
        const bool isCurrent =
            item != nullptr && listed_ &&
            listed_->snapshot().hierarchy == workspace_.document.snapshot().hierarchy;
        return isCurrent ? nodeOf(*item) : std::nullopt;
    };
    connect(tree_, &QTreeWidget::itemExpanded, this, &OutlinePanel::listMembers);
    connect(tree_, &QTreeWidget::itemSelectionChanged, this, [this, nodeIn] {
        if (const auto node = nodeIn(tree_->selectedItems().value(0)))
            workspace_.document.select({node->level, {node->index}});
    });
    connect(tree_, &QTreeWidget::itemActivated, this, [this, nodeIn](const QTreeWidgetItem* item) {
        if (const auto node = nodeIn(item)) workspace_.goTo(*node);
    });
    connect(&workspace.document, &DocumentModel::selectionChanged, this,
            &OutlinePanel::showSelection);
    connect(&workspace.viewpoint, &Viewpoint::changed, this, [this] {
        const std::shared_ptr<const Scene>& scene = workspace_.viewpoint.scene();
        if (!scene || !listed_ || &scene->look() != &listed_->look() ||
            scene->outermostLevel() != listed_->outermostLevel())
            invalidate();
    });
}

void OutlinePanel::refresh() {
    const std::shared_ptr<const Scene> earlier =
        std::exchange(listed_, workspace_.viewpoint.scene());
    std::vector<Node> opened;
    for (QTreeWidgetItemIterator each(tree_); *each != nullptr; ++each) {
        if ((*each)->isExpanded()) opened.push_back(*nodeOf(**each));
    }
    tree_->clear();
    if (!listed_ || listed_->outermostLevel() == 0) return;
    const std::size_t top = listed_->outermostLevel();
    std::vector<Vertex> all(listed_->hierarchy().graph(top).vertexCount());
    std::iota(all.begin(), all.end(), 0);
    std::erase_if(all, [&](Vertex v) { return listed_->look().isInTinyComponent({top, v}); });
    list(top, std::move(all), *tree_->invisibleRootItem());
    if (earlier && earlier->snapshot().hierarchy == listed_->snapshot().hierarchy) {
        for (const Node node : opened) {
            if (QTreeWidgetItem* item = reveal(node)) item->setExpanded(true);
        }
    }
    showSelection();
}

void OutlinePanel::list(std::size_t level, std::vector<Vertex> aggregates,
                        QTreeWidgetItem& parent) {
    constexpr std::size_t mostListed = 1000;
    const std::span<const Vertex> sizes = listed_->hierarchy().sizes(level);
    std::ranges::stable_sort(aggregates, std::greater{}, [&](Vertex v) { return sizes[v]; });
    const std::size_t count = std::min(mostListed, aggregates.size());
    QList<QTreeWidgetItem*> items;
    for (const Vertex v : std::span(aggregates).first(count)) {
        items << makeNodeItem(listed_->look(), {level, v}, toQt(withCommas(sizes[v])));
        items.back()->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
        if (!partsOf(*listed_, {level, v}).empty())
            items.back()->setChildIndicatorPolicy(QTreeWidgetItem::ShowIndicator);
    }
    if (count < aggregates.size())
        items << new QTreeWidgetItem(
            {tr("and %1 smaller ones").arg(toQt(withCommas(aggregates.size() - count)))});
    parent.addChildren(items);
}

void OutlinePanel::listMembers(QTreeWidgetItem* item) {
    const std::optional<Node> node = nodeOf(*item);
    if (!node || item->childCount() > 0) return;
    Selection parts = partsOf(*listed_, *node);
    list(parts.level, std::move(parts.nodes), *item);
}

QTreeWidgetItem* OutlinePanel::reveal(Node node) {
    QTreeWidgetItem* found = nullptr;
    for (const Node step : pathTo(*listed_, node)) {
        QTreeWidgetItem* parent = found != nullptr ? found : tree_->invisibleRootItem();
        listMembers(parent);
        for (int row = 0; row < parent->childCount(); ++row) {
            if (nodeOf(*parent->child(row)) == step) found = parent->child(row);
        }
    }
    return found;
}

void OutlinePanel::showSelection() {
    const Selection& selection = workspace_.document.selection();
    const bool isOneRegion =
        selection.nodes.size() == 1 && selection.level > 0 && listed_ &&
        listed_->snapshot().hierarchy == workspace_.document.snapshot().hierarchy;
    QTreeWidgetItem* item =
        isOneRegion ? reveal({selection.level, selection.nodes.front()}) : nullptr;
    const QSignalBlocker quiet(tree_);
    if (item == nullptr) return tree_->clearSelection();
    tree_->setCurrentItem(item);
}

}  // namespace strata
