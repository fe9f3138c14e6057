#pragma once

#include "ui/panels/tables/listing_model.h"
#include "ui/widgets/lazy_panel.h"
#include "ui/workspace/workspace.h"

class QCheckBox;
class QHBoxLayout;
class QLabel;
class QLineEdit;
class QMenu;
class QTableView;

namespace strata {

class FrozenTable;

/// The vertices or the edges as a table that sorts, searches, edits and follows the selection. A
/// click selects a row, and a double click on its name flies to it.
class TablePanel : public LazyPanel {
    Q_OBJECT

public:
    enum class Subject { Vertices, Edges };

    TablePanel(Workspace& workspace, Subject subject);

    /// The rows as they are listed, as CSV.
    void exportTo(const QString& path);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh() override;
    void setUpView(QTableView& view);
    void setUpTable(const QString& name);
    void fillMenuFor(QMenu& menu, int column);
    void paste(const QString& text);
    QHBoxLayout* makeBar(const QString& name);
    void followSelection();
    void choose(const QModelIndex& cell);
    void copy(bool isWhole);

    Workspace& workspace_;
    bool isOfEdges_;
    ListingModel model_;
    FrozenTable* table_;
    QLineEdit* search_;
    QCheckBox* follows_;
    QLabel* count_;
    std::string sortTitle_;
    bool isFalling_ = false;
    /// The last selection made outside the table, so that a click in it keeps the rows.
    Selection followed_;
    bool isChoosing_ = false;
    Worker lister_{Worker::Weight::Heavy};
    Worker copier_;
};

}  // namespace strata
