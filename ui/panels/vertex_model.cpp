#include "ui/panels/vertex_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/io/csv.h"
#include "core/picture/marks.h"
#include "core/support/text.h"
#include "ui/document/qt_types.h"

namespace strata {

VertexModel::VertexModel(Activity& activity) {
    activity.watch(sorter_);
}

std::vector<VertexModel::Column> VertexModel::columnsOf(const State& state) {
    const std::shared_ptr<const Dataset>& dataset = state.dataset;
    std::vector<Column> columns;
    if (dataset->ids.areRowNumbers()) {
        columns.push_back({"id", [](Vertex v) { return v + 1; }});
    } else {
        columns.push_back({"id", {}, [dataset](Vertex v) { return dataset->ids[v]; }});
    }
    if (dataset->attribute("degree") == nullptr)
        columns.push_back({"degree", [dataset](Vertex v) { return dataset->graph->degree(v); }});
    for (const Attribute& attribute : dataset->attributes) {
        Column& column = columns.emplace_back(Column{toQt(oneLine(attribute.name))});
        if (attribute.numbers() != nullptr)
            column.number = [attribute](Vertex v) { return (*attribute.numbers())[v]; };
        if (attribute.texts() != nullptr)
            column.text = [attribute](Vertex v) { return attribute.text(v); };
    }
    if (!state.snapshot.isComplete()) return columns;
    columns.push_back({"aggregate", [hierarchy = state.snapshot.hierarchy](Vertex v) {
                           return hierarchy->ancestor(0, v, hierarchy->groupLevel()) + 1;
                       }});
    for (std::size_t axis = 0; axis < state.snapshot.dimension(); ++axis) {
        columns.push_back(
            {axisName(axis).c_str(), [balls = state.snapshot.levels[0], axis](Vertex v) {
                 return balls->centres[v][axis];
             }});
    }
    return columns;
}

void VertexModel::present(const State& state) {
    if (!state.dataset) return;
    std::vector<Column> columns = columnsOf(state);
    if (graph_ == state.dataset->graph &&
        std::ranges::equal(columns, columns_, {}, &Column::title, &Column::title)) {
        columns_ = std::move(columns);
        emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
        return;
    }
    beginResetModel();
    if (std::exchange(graph_, state.dataset->graph) != graph_) {
        sorter_.cancel();
        order_.reset();
    }
    columns_ = std::move(columns);
    endResetModel();
}

int VertexModel::rowCount(const QModelIndex& parent) const {
    return !parent.isValid() ? static_cast<int>(graph_->vertexCount()) : 0;
}

int VertexModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant VertexModel::data(const QModelIndex& index, int role) const {
    const Column& column = columns_[static_cast<std::size_t>(index.column())];
    if (role == Qt::TextAlignmentRole)
        return QVariant::fromValue(Qt::AlignVCenter |
                                   (column.text ? Qt::AlignLeft : Qt::AlignRight));
    if (role != Qt::DisplayRole) return {};
    if (column.text)
        return QString::fromStdString(column.text(vertexAt(index.row())).substr(0, 400));
    const double number = column.number(vertexAt(index.row()));
    return std::isnan(number) ? QString()
                              : QString::number(number, 'g', number == std::floor(number) ? 15 : 6);
}

QVariant VertexModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section >= columnCount({}))
        return {};
    return columns_[static_cast<std::size_t>(section)].title;
}

std::vector<Vertex> VertexModel::sortedBy(const Column& column, Vertex count, bool isFalling,
                                          const Progress& progress) {
    progress.report("Sorting", 0);
    // Texts that are numbers, as ids often are, sort as numbers. What is missing comes last.
    std::vector<double> numbers(count);
    std::vector<std::string> texts(column.text ? count : 0);
    for (Vertex v = 0; v < count; ++v) {
        if (column.text) texts[v] = lowerCase(column.text(v));
        const double number =
            column.text ? parseNumber<double>(texts[v]).value_or(texts[v].empty() ? NAN : 1e300)
                        : column.number(v);
        numbers[v] = std::isnan(number) ? HUGE_VAL : isFalling ? -number : number;
    }
    std::vector<Vertex> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](Vertex a, Vertex b) {
        progress.checkpoint();
        if (numbers[a] != numbers[b] || texts.empty()) return numbers[a] < numbers[b];
        return isFalling ? texts[b] < texts[a] : texts[a] < texts[b];
    });
    return order;
}

void VertexModel::sort(int column, Qt::SortOrder order) {
    if (column < 0 || column >= columnCount({})) return;
    sorter_.replace([this, by = columns_[static_cast<std::size_t>(column)],
                     count = graph_->vertexCount(), order](JobContext& job) {
        job.post([this, sorted = std::make_shared<const std::vector<Vertex>>(
                            sortedBy(by, count, order == Qt::DescendingOrder, job.progress()))] {
            order_ = sorted;
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
        });
    });
}

}  // namespace strata
