#include <cmath>

#include <fmt/format.h>

#include "core/graph/generated/geometric_graphs.h"
#include "core/io/limits.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/table_readers.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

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
        // Numbered rows stand out from the values by having no repeats.
        const bool isNumbered =
            !header.empty() && table[0].isUnique() && rows_ > 2 && table[1].isFlag;
        const bool hasOwnNames =
            table.isNumeric(0)
                ? isNumbered || (hasCorner && (header[0].empty() || table[0].isUnique()))
                : true;
        firstValue_ = hasOwnNames ? 1 : 0;
        columnNames_ = std::span(header).subspan(header.empty() ? 0 : firstValue_);
        hasDecimalComma_ = table.hasDecimalComma(firstValue_, maxColumns);
        columns_ = header.empty() ? table.width() - firstValue_ : columnNames_.size();
    }

    void read() {
        builder_.at(table_.firstLine());
        requireMemory(8.0 * static_cast<double>(rows_) * static_cast<double>(columns_),
                      "this matrix");
        values_.reset(rows_, columns_);
        builder_.heed({"two-mode"});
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
        if (builder_.vertexCount() != rows_ + columns_) return;
        builder_.note(
            "the rows and the columns differ, so they are the two sides of a two-mode graph; "
            "--project keeps one, and --format points takes each row for a vector");
        for (Vertex v = 0; v < builder_.vertexCount(); ++v)
            builder_.vertexValues().set(v, "side", v < rows_ ? "row" : "column");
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
            if (name.empty()) reader.fail("this row of the matrix has no name");
            rowNames_.push_back(name);
            if (isNamed && builder_.vertexNamed(name) != row)
                reader.fail("a second row is named " + inQuotes(name));
            for (Column column = 0; column < columns_; ++column)
                values_[row][column] =
                    numberAt(table_, reader, firstValue_ + column, hasDecimalComma_);
        }
        findHeads(isNamed);
    }

    /// Whether the columns are the rows in the same order, though a few may be spelt otherwise.
    bool matchesByPosition() {
        if (rows_ != columns_) return false;
        Tally misspelt;
        std::string example;
        for (std::size_t i = 0; i < columnNames_.size(); ++i) {
            const std::string row = plainName(rowNames_[i]);
            const std::string column = plainName(columnNames_[i]);
            if (row == column || 'x' + row == column) continue;
            if (builder_.findVertex(columnNames_[i]) != noVertex) return false;
            misspelt.add(lines_[i]);
            if (example.empty())
                example =
                    fmt::format("{} for {}", inQuotes(rowNames_[i]), inQuotes(columnNames_[i]));
        }
        if (2 * misspelt.count() >= rows_) return false;
        misspelt.report(builder_.notes(), "row",
                        "matched to a column of another name by position, such as " + example);
        return true;
    }

    void findHeads(bool isNamed) {
        const Answer twoMode = table_.input().options.twoMode;
        const bool isSame = twoMode != Answer::Yes && matchesByPosition();
        // Two sides that are both numbered from 1 are still two.
        const bool areApart = twoMode == Answer::Yes ||
                              (twoMode == Answer::Auto && rows_ != columns_ && table_.isNumeric(0));
        if (!isNamed) builder_.setVertexCount(isSame ? rows_ : rows_ + columns_);
        for (Column column = 0; column < columns_; ++column) {
            if (isSame || !isNamed) {
                heads_.push_back(static_cast<Vertex>(isSame ? column : rows_ + column));
                continue;
            }
            const std::string name = table_.nameOf(firstValue_ + column);
            heads_.push_back(builder_.vertexNamed(
                areApart && (looksNumeric(name) || builder_.findVertex(name) != noVertex)
                    ? "column " + name
                    : name));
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
        builder_.heed({"gamma", "threshold"});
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
    std::vector<std::string> rowNames_;
    std::vector<Vertex> heads_;
    bool hasDecimalComma_ = false;
};

}  // namespace

void readMatrixTable(const Table& table, DatasetBuilder& builder) {
    MatrixTable(table, builder).read();
}

}  // namespace strata
