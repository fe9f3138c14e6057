#pragma once

#include "ui/widgets/lazy_panel.h"
#include "ui/workspace/workspace.h"

class QTreeWidget;
class QTreeWidgetItem;

namespace strata {

/// The regions as a tree, the largest first. It shares its selection with the map.
class OutlinePanel : public LazyPanel {
    Q_OBJECT

public:
    /// Its context menu has the `actions`.
    OutlinePanel(Workspace& workspace, const QList<QAction*>& actions);

private:
    void refresh() override;
    void list(std::size_t level, std::vector<Vertex> aggregates, QTreeWidgetItem& parent);
    void listMembers(QTreeWidgetItem* item);
    /// The row of a node, or of the nearest aggregate around it that has one. Null if none does.
    QTreeWidgetItem* reveal(Node node);
    void showSelection();

    Workspace& workspace_;
    QTreeWidget* tree_;
    std::shared_ptr<const Scene> listed_;
};

}  // namespace strata
