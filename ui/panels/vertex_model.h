#pragma once

#include <QAbstractTableModel>
#include <vector>

#include "ui/document/activity.h"
#include "ui/document/state.h"

namespace strata {

/// The vertices as rows. Cells are made when they are looked at, and sorting runs in the
/// background.
class VertexModel : public QAbstractTableModel {
    Q_OBJECT

public:
    explicit VertexModel(Activity& activity);

    void present(const State& state);
    Vertex vertexAt(int row) const {
        return order_ ? (*order_)[static_cast<std::size_t>(row)] : static_cast<Vertex>(row);
    }

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    /// One of the two functions is set.
    struct Column {
        QString title;
        std::function<double(Vertex)> number{};
        std::function<std::string(Vertex)> text{};
    };

    static std::vector<Column> columnsOf(const State& state);
    static std::vector<Vertex> sortedBy(const Column& column, Vertex count, bool isFalling,
                                        const Progress& progress);

    CachedGraph graph_;
    std::vector<Column> columns_;
    std::shared_ptr<const std::vector<Vertex>> order_;
    Worker sorter_{Worker::Weight::Heavy};
};

}  // namespace strata
