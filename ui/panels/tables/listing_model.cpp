#include "ui/panels/tables/listing_model.h"

#include <QHeaderView>
#include <QTableView>

#include "ui/workspace/qt_types.h"

namespace strata {

void ListingModel::present(std::shared_ptr<const Listing> listing) {
    const auto title = &Listing::Column::title;
    if (listing->rows.size() == listing_->rows.size() &&
        std::ranges::equal(listing->columns, listing_->columns, {}, title, title)) {
        listing_ = std::move(listing);
        return repaint();
    }
    beginResetModel();
    listing_ = std::move(listing);
    endResetModel();
}

void ListingModel::mark(std::vector<Vertex> rows) {
    marked_ = std::move(rows);
    repaint();
}

void ListingModel::repaint() {
    if (!listing_->rows.empty())
        emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
}

int ListingModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(listing_->rows.size());
}

int ListingModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(listing_->columns.size());
}

Qt::ItemFlags ListingModel::flags(const QModelIndex& index) const {
    const bool isEditable =
        index.isValid() && listing_->columns[static_cast<std::size_t>(index.column())].content !=
                               Listing::Content::Derived;
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, isEditable);
}

QVariant ListingModel::data(const QModelIndex& index, int role) const {
    const Listing::Column& column = listing_->columns[static_cast<std::size_t>(index.column())];
    if (role == Qt::TextAlignmentRole)
        return QVariant::fromValue(Qt::AlignVCenter |
                                   (column.text ? Qt::AlignLeft : Qt::AlignRight));
    if (role == Qt::BackgroundRole && std::ranges::binary_search(marked_, rowAt(index)))
        return QColor(59, 125, 216, 50);
    if (role == Qt::ForegroundRole && column.content == Listing::Content::Derived &&
        index.column() >= listing_->nameColumns && listing_->isEditable)
        return QColor(128, 128, 128);
    if (role != Qt::DisplayRole) return {};
    if (column.text) return toQt(column.text(rowAt(index)).substr(0, 400));
    const double number = column.number(rowAt(index));
    return std::isnan(number) ? QString()
                              : QString::number(number, 'g', number == std::floor(number) ? 15 : 6);
}

QVariant ListingModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section >= columnCount({}))
        return {};
    return toQt(oneLine(listing_->columns[static_cast<std::size_t>(section)].title));
}

void ListingModel::sort(int column, Qt::SortOrder order) {
    if (column >= 0 && column < columnCount({}))
        emit sortRequested(listing_->columns[static_cast<std::size_t>(column)].title,
                           order == Qt::DescendingOrder);
}

void setUpListingView(QTableView& view) {
    view.setTabKeyNavigation(false);
    // Qt's selection of whole rows makes the header visit every row, which takes seconds.
    view.setSelectionMode(QAbstractItemView::SingleSelection);
    view.horizontalHeader()->setHighlightSections(false);
    view.horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    view.horizontalHeader()->setStretchLastSection(true);
    view.horizontalHeader()->setDefaultSectionSize(130);
    view.setSortingEnabled(true);
    view.setWordWrap(false);
    view.verticalHeader()->hide();
    view.verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    view.verticalHeader()->setDefaultSectionSize(view.fontMetrics().height() + 5);
}

}  // namespace strata
