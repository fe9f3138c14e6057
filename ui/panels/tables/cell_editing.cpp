#include "ui/panels/tables/cell_editing.h"

#include <QLineEdit>

#include <fmt/format.h>

#include "core/document/replay.h"
#include "core/io/csv.h"
#include "core/steps/targets.h"
#include "core/support/text.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

using Block = std::vector<std::vector<std::string>>;

class CellEditor : public QLineEdit {
public:
    CellEditor(ListedCell edited, QWidget* parent) : QLineEdit(parent), cell(std::move(edited)) {
        setFrame(false);
        setMaxLength(INT_MAX);
        setText(toQt(cell.listing->columns[cell.column].cell(cell.listing->rows[cell.row])));
    }

    const ListedCell cell;
};

/// Takes a cell in quotes off `rest`, if one is there.
std::optional<std::string> takeQuotedCell(std::string_view& rest) {
    std::string cell;
    for (std::size_t at = 1; rest.starts_with('"') && at < rest.size(); cell += rest[at++]) {
        if (rest[at] != '"' || (++at < rest.size() && rest[at] == '"')) continue;
        if (at < rest.size() && rest.find_first_of("\t\r\n", at) != at) break;
        rest.remove_prefix(at);
        return cell;
    }
    return std::nullopt;
}

void checkBlockFits(const ListedCell& corner, const Block& block) {
    const Listing& listing = *corner.listing;
    const std::size_t width = std::ranges::max(block, {}, &Block::value_type::size).size();
    if (corner.row + block.size() <= listing.rows.size() &&
        corner.column + width <= listing.columns.size())
        return;
    throw UsageError(
        fmt::format("The block has {} and {}, but from this cell there is room for {} and {}",
                    counted(block.size(), "row"), counted(width, "column"),
                    withCommas(listing.rows.size() - corner.row),
                    withCommas(listing.columns.size() - corner.column)));
}

std::vector<Step> stepsForBlock(const ListedCell& corner, const Block& block) {
    checkBlockFits(corner, block);
    const Listing& listing = *corner.listing;
    const std::span<const Vertex> rows = std::span(listing.rows).subspan(corner.row, block.size());
    std::vector<StepRow> keys =
        listing.isOfEdges ? edgeKeysOf(listing.dataset, rows) : std::vector<StepRow>();
    std::vector<StepRow> cells;
    std::vector<StepRow> renamings;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!listing.isOfEdges) keys.push_back({listing.dataset.ids[rows[i]]});
        for (std::size_t at = corner.column; const std::string& text : block[i]) {
            const Listing::Column& column = listing.columns[at++];
            if (text == column.cell(rows[i])) continue;
            if (column.content == Listing::Content::Derived)
                throw UsageError("The column " + inQuotes(column.title) +
                                 " follows from the graph, so it cannot be edited");
            if (column.content == Listing::Content::Id) {
                renamings.push_back({keys[i][0], text});
                continue;
            }
            StepRow& row = cells.emplace_back(keys[i]);
            row.insert(row.end(), {column.title, text});
        }
    }
    std::vector<Step> steps;
    if (!cells.empty())
        steps.push_back(stepOf(listing.isOfEdges ? "edge-cell" : "cell", {}, std::move(cells)));
    if (!renamings.empty()) steps.push_back(stepOf("rename-vertex", {}, std::move(renamings)));
    return steps;
}

}  // namespace

Block parseBlock(std::string_view text) {
    Block block;
    for (bool startsRow = true; !text.empty() || !startsRow;) {
        if (startsRow) block.emplace_back();
        const std::optional<std::string> quoted = takeQuotedCell(text);
        const std::size_t end = std::min(text.find_first_of("\t\r\n"), text.size());
        block.back().emplace_back(
            withoutFormulaGuard(quoted ? *quoted : trimmed(text.substr(0, end))));
        text.remove_prefix(end);
        startsRow = !text.starts_with('\t');
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    }
    return block;
}

Edit blockEdit(const ListedCell& corner, Block block) {
    const QString name =
        block.size() == 1 && block[0].size() == 1 ? QObject::tr("Edit cell") : QObject::tr("Paste");
    return {name,
            [corner, block = std::move(block)](const Document& document, const Progress& progress) {
                std::vector<Step> steps = document.steps;
                if (!block.empty())
                    std::ranges::move(stepsForBlock(corner, block), std::back_inserter(steps));
                return withSteps(document, std::move(steps), progress);
            }};
}

QWidget* CellDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                    const QModelIndex& index) const {
    return new CellEditor({model_.listing(), static_cast<std::size_t>(index.row()),
                           static_cast<std::size_t>(index.column())},
                          parent);
}

void CellDelegate::setModelData(QWidget* editor, QAbstractItemModel* /*model*/,
                                const QModelIndex& /*index*/) const {
    auto& own = static_cast<CellEditor&>(*editor);
    if (own.isModified())
        editor_.submit(blockEdit(own.cell, {{own.text().trimmed().toStdString()}}));
    own.setModified(false);
}

}  // namespace strata
