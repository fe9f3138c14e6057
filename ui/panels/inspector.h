#pragma once

#include "core/scene/summary.h"
#include "ui/widgets/lazy_panel.h"
#include "ui/workspace/workspace.h"

class QLabel;
class QTreeWidget;
class QTreeWidgetItem;

namespace strata {

/// What there is to know of the selected vertex, aggregate, edge or path, with links to related
/// nodes.
class Inspector : public LazyPanel {
    Q_OBJECT

public:
    /// Shows a button for each of `actions`.
    Inspector(Workspace& workspace, const QList<QAction*>& actions);

private:
    void refresh() override;
    /// The first fact is the heading.
    void startWith(std::span<const std::pair<QString, QString>> facts);
    void presentEdge(const Scene& scene, Vertex row);
    void presentPath(const Scene& scene);
    void present(const Scene& scene, Node node, const Summary& summary);
    void addLinks(const QString& title, const QString& unit, const Scene& scene,
                  const Summary::Links& links);
    QTreeWidgetItem* addSection(const QString& title, const QString& unit);
    void addEntries(QTreeWidgetItem* section, const Scene& scene,
                    std::span<const Summary::Entry> entries);
    void follow(const QTreeWidgetItem* item);

    Workspace& workspace_;
    QLabel* hint_;
    QTreeWidget* facts_;
    const Look* shownLook_ = nullptr;
    const Highlight* shownHighlight_ = nullptr;
    std::size_t extraLinks_ = 0;  ///< Beyond the usual number, since a person asked for more.
    Worker summariser_;
};

}  // namespace strata
