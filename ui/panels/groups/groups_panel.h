#pragma once

#include "core/document/group_tables.h"
#include "ui/panels/tables/listing_model.h"
#include "ui/widgets/lazy_panel.h"
#include "ui/workspace/workspace.h"

class QTableView;

namespace strata {

/// The groups as a table. A click selects one, and a double click flies to it.
class GroupsPanel : public LazyPanel {
    Q_OBJECT

public:
    /// Its context menu has the `actions`.
    GroupsPanel(Workspace& workspace, const QList<QAction*>& actions);

    /// As --group-table writes it.
    void exportTo(const QString& path);

private:
    void refresh() override;
    /// Absent if the table is out of date.
    std::optional<Node> nodeAt(const QModelIndex& cell) const;

    Workspace& workspace_;
    ListingModel model_;
    QTableView* table_;
    std::shared_ptr<const std::vector<GroupRow>> rows_;
    std::weak_ptr<const Hierarchy> listed_;
    std::string sortTitle_;
    bool isFalling_ = false;
    Worker lister_{Worker::Weight::Heavy};
};

}  // namespace strata
