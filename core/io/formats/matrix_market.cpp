#include <cmath>

#include <fmt/format.h>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/io/numeric_rows.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::vector<std::size_t> wholeNumbersIn(std::string_view line) {
    std::vector<std::size_t> numbers;
    Words words(line);
    for (std::string_view word = words.next(); !word.empty() && numbers.size() < 4;
         word = words.next()) {
        if (!parseNumber<std::size_t>(word)) return {};
        numbers.push_back(*parseNumber<std::size_t>(word));
    }
    return numbers;
}

class MatrixMarket {
public:
    MatrixMarket(const Input& input, DatasetBuilder& builder)
        : input_(input), builder_(builder), reader_(input.source) {}

    void read() {
        readHeader();
        builder_.at(reader_.number());
        // A rectangular matrix joins its rows to its columns, which are numbered after them.
        columnShift_ = rows_ == columns_ ? 0 : rows_;
        builder_.setVertexCount(columnShift_ + columns_);
        builder_.allowEmpty();
        builder_.expectBothWays();
        if (isArray_) {
            readArray();
        } else if (!readEntriesQuickly()) {
            readEntries();
        }
        if (columnShift_ > 0) builder_.markSides(rows_, columns_);
    }

private:
    void readHeader() {
        std::string banner;
        std::vector<std::size_t> commented;
        LineReader before = reader_;
        for (; reader_.advanceToContent("") && reader_.line().starts_with('%'); before = reader_) {
            if (banner.empty()) banner = lowerCase(reader_.line());
            const std::string_view comment = reader_.line();
            commented = wholeNumbersIn(
                comment.substr(std::min(comment.find_first_not_of('%'), comment.size())));
        }
        const auto says = [&](std::string_view word) {
            return banner.find("matrixmarket") != std::string::npos &&
                   banner.find(word) != std::string::npos;
        };
        if (says("vector")) input_.source.fail(1, "this is a vector, not a matrix");
        isArray_ = says("array");
        isComplex_ = says("complex");
        hasValues_ = says("real") || says("integer") || says("double") || isComplex_;
        isSkew_ = says("skew");
        isSymmetric_ = says("symmetric") || says("hermitian");

        // Some collections comment the size line out.
        if (!isArray_ && commented.size() == 3 && isSizeCommentedOut(before, commented[2])) {
            std::tie(rows_, columns_, entries_) =
                std::tuple(commented[0], commented[1], commented[2]);
            if (std::max(rows_, columns_) > maxVertices)
                before.fail("the matrix has more than the limit of " + counted(maxVertices, "row"));
            reader_ = before;
            return builder_.note("the size line is commented out, and was used all the same");
        }
        if (reader_.line().empty() || reader_.line().starts_with('%'))
            reader_.fail("the file ends before its size line");
        Words sizes(reader_.line());
        rows_ = reader_.integer(sizes.next(), "the number of rows", 0, maxVertices);
        columns_ = reader_.integer(sizes.next(), "the number of columns", 0, maxVertices);
        if (!isArray_)
            entries_ = reader_.integer(sizes.next(), "the number of entries", 0, maxEdges);
        if (isSymmetric_ && rows_ != columns_) reader_.fail("a symmetric matrix must be square");
    }

    bool isSizeCommentedOut(LineReader rest, std::size_t promised) const {
        if (wholeNumbersIn(reader_.line()).size() != 3) return true;
        std::size_t lines = 0;
        while (rest.advanceToContent("%")) ++lines;
        return lines == promised;
    }

    bool isDirected() const { return !isSymmetric_ && columnShift_ == 0; }

    double valueIn(Words& words) const {
        const auto part = [&] {
            std::string text(words.next());
            if (meansNoNumber(text)) return double{NAN};
            std::ranges::replace_if(
                text, [](char letter) { return letter == 'D' || letter == 'd'; },
                'e');  // Fortran's exponent
            return reader_.real(text, "the value");
        };
        const double real = part();
        return isComplex_ ? std::hypot(real, part()) : real;
    }

    bool readEntriesQuickly() {
        auto rows = isComplex_ ? std::nullopt
                               : parseNumericRows(reader_.rest(), reader_.number() + 1, ' ',
                                                  hasValues_, input_.progress);
        if (!rows || rows->list.edges.size() != entries_) return false;
        for (Edge& edge : rows->list.edges) {
            if (--edge.from >= rows_ || --edge.to >= columns_) return false;
            edge.to += static_cast<Vertex>(columnShift_);
        }
        rows->list.vertexCount = builder_.vertexCount();
        builder_.adopt(std::move(rows->list), std::move(rows->marks), {}, isDirected());
        return true;
    }

    void readEntries() {
        for (std::size_t read = 0; read < entries_; ++read) {
            if (!reader_.advanceToContent("%"))
                reader_.fail(fmt::format("the file ends after {} of {}", withCommas(read),
                                         counted(entries_, "entry", "entries")));
            builder_.at(reader_.number());
            Words words(reader_.line());
            const auto row =
                static_cast<Vertex>(reader_.integer(words.next(), "the row", 1, rows_) - 1);
            const auto column = static_cast<Vertex>(
                columnShift_ + reader_.integer(words.next(), "the column", 1, columns_) - 1);
            builder_.addWeightedEdge(row, column, valueIn(words), isDirected());
        }
        if (reader_.advanceToContent("%"))
            reader_.fail("the size line promises only " + counted(entries_, "entry", "entries"));
    }

    /// Column by column, and of a symmetric matrix only the lower triangle.
    void readArray() {
        Words words("");
        for (std::size_t column = 0; column < columns_; ++column) {
            for (std::size_t row = isSymmetric_ ? column + (isSkew_ ? 1 : 0) : 0; row < rows_;
                 ++row) {
                if (Words(words).next().empty()) {
                    if (!reader_.advanceToContent("%"))
                        reader_.fail(
                            fmt::format("the file ends in column {} of {}", column + 1, columns_));
                    words = Words(reader_.line());
                }
                builder_.at(reader_.number());
                const double value = valueIn(words);
                if (value != 0)
                    builder_.addWeightedEdge(static_cast<Vertex>(row),
                                             static_cast<Vertex>(columnShift_ + column), value,
                                             isDirected());
            }
        }
        if (reader_.advanceToContent("%"))
            reader_.fail("there are more values than the matrix has room for");
    }

    const Input& input_;
    DatasetBuilder& builder_;
    LineReader reader_;
    bool isArray_ = false;
    bool isComplex_ = false;
    bool hasValues_ = false;
    bool isSymmetric_ = false;
    bool isSkew_ = false;
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::size_t entries_ = 0;
    std::size_t columnShift_ = 0;
};

}  // namespace

void readMatrixMarket(const Input& input, DatasetBuilder& builder) {
    MatrixMarket(input, builder).read();
}

}  // namespace strata
