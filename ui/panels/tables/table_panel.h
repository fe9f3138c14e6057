#pragma once

#include "ui/panels/tables/listing_model.h"
#include "ui/widgets/lazy_panel.h"
#include "ui/workspace/workspace.h"

class QCheckBox;
class QHBoxLayout;
class QLabel;
class QLineEdit;
class QTableView;

namespace strata {

/// The vertices or the edges as a table that sorts, searches and follows the selection. A click
/// selects a row, and a double click flies to it.
class TablePanel : public LazyPanel {
    Q_OBJECT

public:
    enum class Subject { Vertices, Edges };

    TablePanel(Workspace& workspace, Subject subject);

    /// The rows as they are listed, as CSV.
    void exportTo(const QString& path);

private:
    void refresh() override;
    void setUpTable(const QString& name);
    QHBoxLayout* makeBar(const QString& name);
    void followSelection();
    void choose(const QModelIndex& cell);
    void copy(bool isWhole);

    Workspace& workspace_;
    bool isOfEdges_;
    ListingModel model_;
    CachedGraph listed_;  ///< The graph that the model's rows are of.
    QTableView* table_;
    QLineEdit* search_;
    QCheckBox* follows_;
    QLabel* count_;
    std::string sortTitle_;
    bool isFalling_ = false;
    Selection followed_;  ///< The last one that was made elsewhere, so that a click keeps the rows.
    bool isChoosing_ = false;
    Worker lister_{Worker::Weight::Heavy};
    Worker copier_;
};

}  // namespace strata
