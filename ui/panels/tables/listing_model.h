#pragma once

#include <QAbstractTableModel>

#include "ui/panels/tables/listing.h"

class QTableView;

namespace strata {

/// A listing, as Qt's views take it.
class ListingModel : public QAbstractTableModel {
    Q_OBJECT

public:
    const std::shared_ptr<const Listing>& listing() const { return listing_; }
    void present(std::shared_ptr<const Listing> listing);
    /// Tints these vertices or edges, which are in rising order.
    void mark(std::vector<Vertex> rows);
    Vertex rowAt(const QModelIndex& index) const {
        return listing_->rows[static_cast<std::size_t>(index.row())];
    }

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

signals:
    /// Sorting takes long, so it is left to whoever makes the listings.
    void sortRequested(const std::string& title, bool isFalling);

private:
    void repaint();

    std::shared_ptr<const Listing> listing_ = std::make_shared<const Listing>();
    std::vector<Vertex> marked_;
};

/// Rows of one line, and headings that sort.
void setUpListingView(QTableView& view);

}  // namespace strata
