#pragma once

#include <QStyledItemDelegate>

#include "ui/panels/tables/listing_model.h"
#include "ui/workspace/jobs/editor.h"

namespace strata {

/// A cell of a listing, by its place in it.
struct ListedCell {
    std::shared_ptr<const Listing> listing;
    std::size_t row = 0;
    std::size_t column = 0;
};

/// Rows of cells from text with tabs, as a spreadsheet copies it. An empty line is a row too.
std::vector<std::vector<std::string>> parseBlock(std::string_view text);

/// Writes a block of cells, from `corner` to the right and down. Cells that stay the same are
/// passed over. It is refused if the block does not fit, or would change a derived column.
Edit blockEdit(const ListedCell& corner, std::vector<std::vector<std::string>> block);

/// Edits a cell as text. The editor keeps to its vertex or edge even if the rows change meanwhile.
class CellDelegate : public QStyledItemDelegate {
public:
    CellDelegate(const ListingModel& model, Editor& editor, QObject* parent)
        : QStyledItemDelegate(parent), model_(model), editor_(editor) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override;
    void setEditorData(QWidget* /*editor*/, const QModelIndex& /*index*/) const override {}
    void setModelData(QWidget* editor, QAbstractItemModel* model,
                      const QModelIndex& index) const override;

private:
    const ListingModel& model_;
    Editor& editor_;
};

}  // namespace strata
