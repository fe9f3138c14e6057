#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/lazy_panel.h"

class QLabel;
class QTreeWidget;

namespace strata {

/// What there is to know of the selected vertex or aggregate, with its neighbours to travel on to.
class Inspector : public LazyPanel {
    Q_OBJECT

public:
    /// It shows a button for each of `actions`.
    Inspector(Workspace& workspace, const QList<QAction*>& actions);

private:
    void refresh() override;
    void listNeighbours(const Scene& scene, Node node);

    Workspace& workspace_;
    QLabel* hint_;
    QTreeWidget* facts_;
    QTreeWidget* neighbours_;
    const Look* shownLook_ = nullptr;
};

}  // namespace strata
