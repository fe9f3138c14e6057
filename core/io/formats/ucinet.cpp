#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// One mode's vertices: the rows, or the columns.
struct MatrixSide {
    std::size_t count = 0;
    std::size_t first = 0;
    std::vector<std::string> labels{};
    std::map<std::string, std::size_t> indices{};  ///< Of the first with each label, in lower case.
    bool isEmbedded = false;

    std::size_t add(std::string_view label) {
        indices.try_emplace(lowerCase(label), labels.size());
        labels.emplace_back(label);
        return labels.size() - 1;
    }
};

class Ucinet {
public:
    Ucinet(const Input& input, DatasetBuilder& builder)
        : progress_(input.progress), builder_(builder), reader_(input.source) {}

    void read() {
        readHeader();
        builder_.at(reader_.number());
        isTwoMode_ = columns_.count > 0;
        columns_.first = rows_.count;
        builder_.setVertexCount(rows_.count + columns_.count);
        if (format_.starts_with("edge") || format_.starts_with("el") ||
            format_.starts_with("node") || format_.starts_with("nl")) {
            readLists(format_.starts_with('e'));
        } else {
            builder_.expectBothWays();
            for (std::size_t matrix = 0; matrix < matrices_; ++matrix) {
                const std::size_t before = taken_;
                readMatrix();
                if (taken_ == before) break;  // no matrix has any cells
            }
        }
        for (MatrixSide* side : {&rows_, &columns_}) {
            const std::vector<std::string>& labels = side->labels;
            for (std::size_t i = 0; i < std::min(labels.size(), side->count); ++i)
                builder_.vertexValues().set(side->first + i, "label", labels[i]);
        }
    }

private:
    /// Empty at the end of the line. Commas and equals signs count as blanks.
    std::string_view nextOnLine() { return words_.nextQuoted(); }

    bool nextLine() {
        const bool isThere = reader_.advanceToContent("");
        words_ = Words(isThere ? reader_.line() : "", ",=;");
        builder_.at(reader_.number());
        return isThere;
    }

    std::string_view next() {
        progress_.checkpoint();
        ++taken_;
        std::string_view word = nextOnLine();
        for (; word.empty(); word = nextOnLine()) {
            if (!nextLine()) reader_.fail("the file ends before its data does");
        }
        return word;
    }

    void readHeader() {
        if (lowerCase(next()) != "dl") reader_.fail("a UCINET file starts with DL");
        MatrixSide* labelled = nullptr;
        std::string before;
        for (std::string_view word = next(); lowerCase(word) != "data:"; word = next()) {
            const std::string key = lowerCase(word);
            const auto number = [&] { return reader_.integer(next(), key, 0, maxVertices); };
            const bool isOfColumns = before.starts_with("col");
            if (key == "data" && Words(words_).next() == ":")
                return static_cast<void>(nextOnLine());
            if (key == "labels" || key == "labels:") {
                const bool isEmbedded = lowerCase(Words(words_).next()).starts_with("embedded");
                labelled = before == "matrix" || before == "level" || isEmbedded ? nullptr
                           : isOfColumns                                         ? &columnLabels()
                                                                                 : &rows_;
                rows_.isEmbedded = rows_.isEmbedded || (isEmbedded && !isOfColumns);
                columns_.isEmbedded = columns_.isEmbedded || (isEmbedded && before != "row");
            } else if (labelled != nullptr && labelled->labels.size() < labelled->count &&
                       key != ":") {
                labelled->add(word);  // even one that is a keyword
            } else if (key == "format") {
                format_ = lowerCase(next());
            } else if (key == "diagonal") {
                hasDiagonal_ = lowerCase(next()) != "absent";
            } else if (labelled != nullptr) {
                const bool startsKeyword = lowerCase(Words(words_).next()).starts_with("labels");
                if (!startsKeyword && key != ":") labelled->add(word);
            } else if (key == "n" || key == "nr" || key == "nc" || key == "nm") {
                (key == "nm" ? matrices_ : key == "nc" ? columns_.count : rows_.count) = number();
            }
            before = key;
        }
    }

    MatrixSide& columnLabels() { return columns_.count > 0 ? columns_ : rows_; }
    MatrixSide& targets() { return isTwoMode_ ? columns_ : rows_; }

    Vertex vertexIn(std::string_view word, MatrixSide& side) {
        const auto known = side.indices.find(lowerCase(word));
        const bool isNumber =
            !rows_.isEmbedded && !columns_.isEmbedded && parseNumber<std::size_t>(word);
        const std::size_t index = isNumber ? reader_.integer(word, "a vertex", 1, side.count) - 1
                                  : known != side.indices.end() ? known->second
                                                                : side.add(word);
        if (index >= side.count)
            reader_.fail(fmt::format("{} is one more than the {} of the header", inQuotes(word),
                                     counted(side.count, "vertex", "vertices")));
        return static_cast<Vertex>(side.first + index);
    }

    void readLists(bool arePairs) {
        do {
            const std::string_view first = nextOnLine();
            if (first.empty() || first == "!") continue;  // ! separates the matrices
            const Vertex from = vertexIn(first, rows_);
            for (std::string_view word = nextOnLine(); !word.empty(); word = nextOnLine()) {
                const Vertex to = vertexIn(word, targets());
                const std::string_view weight = arePairs ? nextOnLine() : "";
                builder_.addWeightedEdge(
                    from, to, meansNoNumber(weight) ? NAN : reader_.real(weight, "the weight"),
                    !isTwoMode_);
                if (arePairs) break;
            }
        } while (nextLine());
    }

    void readMatrix() {
        const bool isLower = format_.starts_with("lower") || format_ == "lh";
        const bool isUpper = format_.starts_with("upper") || format_ == "uh";
        if (!isLower && !isUpper && !format_.starts_with("full") && format_ != "fm")
            reader_.fail("the format " + inQuotes(format_) + " cannot be read");
        const std::size_t width = targets().count;
        std::vector<Vertex> heads;
        for (std::size_t column = 0; column < width; ++column)
            heads.push_back(columns_.isEmbedded ? vertexIn(next(), targets())
                                                : static_cast<Vertex>(targets().first + column));
        for (Vertex row = 0; row < rows_.count; ++row) {
            const Vertex from = rows_.isEmbedded ? vertexIn(next(), rows_) : row;
            for (std::size_t column = isUpper ? row : 0;
                 column < (isLower ? std::min<std::size_t>(row + 1, width) : width); ++column) {
                if (column == row && !hasDiagonal_) continue;
                const std::string_view value = next();
                const double weight = meansNoNumber(value) ? 0 : reader_.real(value, "a value");
                if (weight != 0)
                    builder_.addWeightedEdge(from, heads[column], weight,
                                             !isLower && !isUpper && !isTwoMode_);
            }
        }
    }

    const Progress& progress_;
    std::size_t taken_ = 0;
    DatasetBuilder& builder_;
    LineReader reader_;
    Words words_{""};
    MatrixSide rows_;
    MatrixSide columns_;
    std::size_t matrices_ = 1;
    std::string format_ = "fullmatrix";
    bool hasDiagonal_ = true;
    bool isTwoMode_ = false;
};

}  // namespace

void readUcinet(const Input& input, DatasetBuilder& builder) {
    Ucinet(input, builder).read();
}

}  // namespace strata
