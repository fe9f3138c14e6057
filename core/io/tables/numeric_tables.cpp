#include <cmath>

#include <fmt/core.h>

#include "core/graph/geometric_graphs.h"
#include "core/io/csv.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/table_readers.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// NaN where the cell says that there is no number.
double numberAt(const Table& table, const DelimitedReader& reader, Column column) {
    const auto number = numberIn(reader.cell(column), table.hasDecimalComma());
    if (!number && !meansNoNumber(reader.cell(column)))
        reader.fail(fmt::format("{} must be a number, not {}", table.nameOf(column),
                                inQuotes(reader.cell(column))));
    return number.value_or(NAN);
}

void addAll(const EdgeList& list, DatasetBuilder& builder) {
    builder.at(0);
    for (std::size_t i = 0; i < list.edges.size(); ++i)
        builder.addWeightedEdge(list.edges[i].from, list.edges[i].to,
                                list.weights.empty() ? NAN : list.weights[i]);
}

bool looksLikeCorrelations(const Matrix<double>& values) {
    bool hasFraction = false;
    for (std::size_t i = 0; i < values.rows(); ++i) {
        if (!(std::abs(values[i][i] - 1) < 1e-6)) return false;
        for (std::size_t j = 0; j < i; ++j) {
            if (std::abs(values[i][j] - values[j][i]) > 1e-6 || std::abs(values[i][j]) > 1 + 1e-6)
                return false;
            hasFraction = hasFraction || values[i][j] != std::floor(values[i][j]);
        }
    }
    return hasFraction;
}

class MatrixTable {
public:
    MatrixTable(const Table& table, DatasetBuilder& builder)
        : table_(table), builder_(builder), rows_(table.countRows()) {
        const Table::Row& header = table.header();
        const bool hasCorner = !header.empty() && (header[0].empty() || header.size() == rows_ + 1);
        firstValue_ =
            hasCorner || !table.isNumeric(0) || (table.width() == rows_ + 1 && !header.empty()) ? 1
                                                                                                : 0;
        // R leaves the corner cell out.
        const bool skipsCorner =
            firstValue_ == 1 && !header.empty() && (hasCorner || header.size() >= table.width());
        columnNames_ = std::span(header).subspan(skipsCorner ? 1 : 0);
        columns_ = header.empty() ? table.width() - firstValue_ : columnNames_.size();
    }

    void read() {
        builder_.at(table_.firstLine());
        requireMemory(8.0 * static_cast<double>(rows_) * static_cast<double>(columns_),
                      "this matrix");
        values_.reset(rows_, columns_);
        readRows();
        const ReadOptions& options = table_.input().options;
        if (options.format == "correlation" ||
            (options.format == "auto" && isSquare() && looksLikeCorrelations(values_)))
            return addCorrelations();
        builder_.expectBothWays();
        for (Vertex row = 0; row < rows_; ++row) {
            builder_.at(lines_[row]);
            for (Column column = 0; column < columns_; ++column) {
                const double weight = values_[row][column];
                if (weight != 0 && !std::isnan(weight))
                    builder_.addWeightedEdge(row, heads_[column], weight, isSquare());
            }
        }
        if (!isSquare())
            builder_.note(
                "the rows and the columns differ, so they are the two sides of a bipartite graph");
    }

private:
    bool isSquare() const { return builder_.vertexCount() == rows_ && rows_ == columns_; }

    void readRows() {
        const bool isNamed = firstValue_ == 1 || !columnNames_.empty();
        for (DelimitedReader reader = table_.rows(); reader.advance();) {
            table_.input().progress.checkpoint();
            const std::size_t row = lines_.size();
            builder_.at(lines_.emplace_back(reader.line()));
            checkWidth(reader, firstValue_ + columns_);
            if (!isNamed && reader.cells().size() < columns_)
                reader.fail("this row has fewer than the matrix's " + counted(columns_, "column"));
            const std::string name = firstValue_ == 1               ? std::string(reader.cell(0))
                                     : rows_ == columns_ && isNamed ? columnNames_[row]
                                                                    : std::to_string(row + 1);
            if (isNamed && builder_.vertexNamed(name) != row)
                reader.fail("a second row is named " + inQuotes(name));
            for (Column column = 0; column < columns_; ++column)
                values_[row][column] = numberAt(table_, reader, firstValue_ + column);
        }
        if (!isNamed) builder_.setVertexCount(rows_ == columns_ ? rows_ : rows_ + columns_);
        for (Column column = 0; column < columns_; ++column) {
            if (columnNames_.empty() && (rows_ == columns_ || !isNamed)) {
                heads_.push_back(static_cast<Vertex>(rows_ == columns_ ? column : rows_ + column));
            } else {
                heads_.push_back(builder_.vertexNamed(
                    columnNames_.empty() ? table_.nameOf(column + 1) : columnNames_[column]));
            }
        }
    }

    void addCorrelations() {
        const ReadOptions& options = table_.input().options;
        if (!isSquare() || !std::ranges::is_sorted(heads_))
            throw Error("a correlation matrix needs the same rows and columns, in the same order");
        for (std::size_t row = 0; row < rows_; ++row) {
            builder_.at(lines_[row]);
            for (Column column = 0; column < row; ++column) {
                if (std::isnan(values_[row][column]))
                    values_[row][column] = values_[column][row];  // one triangle will do
                if (std::abs(values_[row][column]) > 1 + 1e-6)
                    throw Error("a correlation must be from -1 to 1, not " +
                                exactText(values_[row][column]));
            }
        }
        addAll(correlationGraph(values_, options.gamma, options.threshold), builder_);
        builder_.note(
            fmt::format("read as correlations C, with the weights ((C + 1) / 2)^{}; --format "
                        "matrix takes the values as they are",
                        options.gamma));
    }

    const Table& table_;
    DatasetBuilder& builder_;
    std::size_t rows_;
    std::size_t columns_ = 0;
    Column firstValue_ = 0;
    std::span<const std::string> columnNames_;
    Matrix<double> values_;
    std::vector<std::size_t> lines_;
    std::vector<Vertex> heads_;
};

}  // namespace

void readMatrixTable(const Table& table, DatasetBuilder& builder) {
    MatrixTable(table, builder).read();
}

void readPointTable(const Table& table, DatasetBuilder& builder) {
    const Table::Row& header = table.header();
    const std::size_t width = std::max(table.width(), header.size());
    Column id = findIdColumn(header, false);
    if (id == noColumn && (!table.isNumeric(0) || (!header.empty() && header[0].empty())) &&
        !table.hasRepeats(0))
        id = 0;
    const bool hasAxes =
        findColumn(header, {"x"}) != noColumn && findColumn(header, {"y"}) != noColumn;
    std::vector<Column> axes;
    for (Column column = 0; column < width; ++column) {
        const std::string name = plainName(table.nameOf(column));
        const bool isClass = name == "label" || name == "class" || name == "cluster" ||
                             name == "target" || name == "group";
        const bool isAxis = hasAxes ? name == axisName(std::min<std::size_t>(axes.size(), 2)) ||
                                          name == "x" || name == "y"
                                    : !isClass;
        if (column != id && isAxis && table.isNumeric(column)) axes.push_back(column);
    }
    if (axes.empty())
        table.doubt(
            "a table of points needs columns of numbers; --format names another kind of table");

    const std::size_t count = table.countRows();
    requireMemory(8.0 * static_cast<double>(count) * static_cast<double>(axes.size()),
                  "this table");
    Points points(count, axes.size());
    DelimitedReader reader = table.rows();
    for (Vertex v = 0; reader.advance(); ++v) {
        builder.at(reader.line());
        checkWidth(reader, width);
        if (id != noColumn && builder.vertexNamed(reader.cell(id)) != v)
            reader.fail("a second point is named " + inQuotes(reader.cell(id)));
        for (std::size_t axis = 0; axis < axes.size(); ++axis) {
            points[v][axis] = numberAt(table, reader, axes[axis]);
            if (!(std::abs(points[v][axis]) < 1e100))
                reader.fail(table.nameOf(axes[axis]) + " has no finite number here");
        }
        for (Column column = 0; column < width; ++column) {
            const bool isKept =
                column != id && (axes.size() <= 64 || !std::ranges::binary_search(axes, column));
            if (isKept)
                builder.vertexValues().set(v, table.nameOf(column),
                                           valueOf(reader.cell(column), table));
        }
    }
    builder.setVertexCount(count);
    const ReadOptions& options = table.input().options;
    addAll(options.radius > 0
               ? radiusGraph(points, options.radius, table.input().progress)
               : nearestNeighbourGraph(points, static_cast<std::size_t>(options.neighbours)),
           builder);
    builder.note(fmt::format(
        "read as points in {}, each joined to {}", counted(axes.size(), "dimension"),
        options.radius > 0
            ? "all within " + exactText(options.radius)
            : fmt::format("its {} nearest; see --neighbours and --radius", options.neighbours)));
}

}  // namespace strata
