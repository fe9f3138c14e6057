#include "ui/panels/groups/groups_panel.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QTableView>

#include "core/graph/data/subgraph.h"
#include "core/hierarchy/groups.h"
#include "core/io/bytes/output_file.h"
#include "core/support/text.h"
#include "ui/widgets/describing.h"
#include "ui/widgets/save_dialog.h"

namespace strata {
namespace {

Listing listGroups(const std::shared_ptr<const std::vector<GroupRow>>& rows,
                   const std::shared_ptr<const Hierarchy>& hierarchy) {
    std::vector<std::size_t> firstRows(hierarchy->levelCount());
    for (std::size_t i = rows->size(); i-- > 0;) firstRows[(*rows)[i].node.level] = i;
    const auto parentOf = [rows, firstRows](Vertex i) {
        const GroupRow& row = (*rows)[i];
        return row.parent == noVertex ? std::string()
                                      : (*rows)[firstRows[row.node.level + 1] + row.parent].name;
    };
    return {{{"name", {}, [rows](Vertex i) { return (*rows)[i].name; }},
             {"kind",
              {},
              [rows, hierarchy](Vertex i) {
                  return lowerCase(termForLevel(*hierarchy, (*rows)[i].node.level));
              }},
             {"within", {}, parentOf},
             {"size", [rows](Vertex i) { return (*rows)[i].size; }},
             {"ties inside", [rows](Vertex i) { return (*rows)[i].inside; }},
             {"ties leaving", [rows](Vertex i) { return (*rows)[i].leaving; }},
             {"leaders", {}, [rows](Vertex i) { return joined((*rows)[i].leaders, "; "); }}},
            indicesWhere(rows->size(), [](Vertex) { return true; }),
            rows->size()};
}

}  // namespace

GroupsPanel::GroupsPanel(Workspace& workspace, const QList<QAction*>& actions)
    : workspace_(workspace), table_(new QTableView) {
    workspace.activity.watch(lister_, Activity::Kind::Upkeep);
    described(
        table_, "groupTable", tr("Groups"),
        tr("Click a group to select it, and double-click to go there. Ties are sums of weights"));
    table_->setModel(&model_);
    setUpListingView(*table_);
    table_->horizontalHeader()->setDefaultSectionSize(85);
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    table_->addActions(actions);
    auto* save =
        described(new QPushButton(tr("Export…")), "", tr("Export…"), tr("Save this table as CSV"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 4, 4);
    row->addWidget(table_, 1);
    row->addWidget(save, 0, Qt::AlignBottom);

    connect(save, &QPushButton::clicked, this, [this] {
        const QString path =
            askWhereToSave(*this, tr("Export the groups"), "groups.csv", {"CSV (*.csv)"});
        if (!path.isEmpty()) exportTo(path);
    });
    connect(table_, &QTableView::pressed, this, [this](const QModelIndex& cell) {
        if (const auto node = nodeAt(cell))
            workspace_.document.select({node->level, {node->index}});
    });
    connect(table_, &QTableView::activated, this, [this](const QModelIndex& cell) {
        if (const auto node = nodeAt(cell)) workspace_.goTo(*node);
    });
    connect(&model_, &ListingModel::sortRequested, this,
            [this](const std::string& title, bool isFalling) {
                sortTitle_ = title;
                isFalling_ = isFalling;
                refresh();
            });
    for (const auto signal : {&DocumentModel::datasetChanged, &DocumentModel::styleChanged,
                              &DocumentModel::layoutFinished})
        connect(&workspace.document, signal, this, &LazyPanel::invalidate);
}

std::optional<Node> GroupsPanel::nodeAt(const QModelIndex& cell) const {
    if (!workspace_.isSceneCurrent() || listed_.lock() != workspace_.document.snapshot().hierarchy)
        return std::nullopt;
    return (*rows_)[model_.rowAt(cell)].node;
}

void GroupsPanel::refresh() {
    if (!workspace_.document.snapshot().hierarchy) return lister_.cancel();
    lister_.replace([this, state = workspace_.document.state(), title = sortTitle_,
                     isFalling = isFalling_](JobContext& job) {
        const auto rows =
            std::make_shared<const std::vector<GroupRow>>(groupRowsOf(state, job.progress()));
        const auto listing = std::make_shared<Listing>(listGroups(rows, state.snapshot.hierarchy));
        listing->isEditable = false;
        if (const auto column = std::ranges::find(listing->columns, title, &Listing::Column::title);
            column != listing->columns.end())
            listing->sortBy(*column, isFalling, job.progress());
        job.post([this, rows, listing, hierarchy = state.snapshot.hierarchy] {
            const bool isFirst = !rows_;
            rows_ = rows;
            listed_ = hierarchy;
            model_.present(listing);
            if (isFirst) table_->setColumnWidth(0, 150);
        });
    });
}

void GroupsPanel::exportTo(const QString& path) {
    if (!workspace_.document.snapshot().hierarchy) return;
    workspace_.files.write(path, [state = workspace_.document.state()](const std::string& to,
                                                                       const Progress& progress) {
        writeFile(to, csvOf(groupRowsOf(state, progress)));
    });
}

}  // namespace strata
