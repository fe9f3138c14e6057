#include <cmath>

#include <fmt/format.h>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// A partition or a vector of a project file, which may come before its network.
struct VertexValues {
    std::string name;
    std::vector<std::string_view> values{};
};

class Pajek {
public:
    Pajek(const Input& input, DatasetBuilder& builder) : builder_(builder), reader_(input.source) {}

    void read() {
        while (reader_.advanceToContent("%#")) {
            builder_.at(reader_.number());
            Words words(reader_.line());
            if (reader_.line().starts_with('*')) {
                startSection(words);
            } else {
                readRow(words);
            }
        }
        endSection();
        for (const VertexValues& column : columns_) {
            if (column.values.size() != builder_.vertexCount())
                builder_.note(inQuotes(column.name) +
                              " skipped, for it is not as long as the network");
            for (std::size_t v = 0;
                 v < column.values.size() && column.values.size() == builder_.vertexCount(); ++v)
                builder_.vertexValues().set(v, column.name, column.values[v]);
        }
        if (networks_ > 1)
            builder_.note("the project has " + counted(networks_, "network") +
                          ", of which the first was read");
    }

private:
    enum class Section { None, Skipped, Values, Vertices, Pairs, Lists, Matrix };

    std::size_t matrixWidth() const { return builder_.vertexCount() - firstMode_; }
    std::size_t matrixSize() const {
        return matrixWidth() * (firstMode_ > 0 ? firstMode_ : matrixWidth());
    }

    void endSection() const {
        if (section_ == Section::Matrix && cell_ < matrixSize())
            reader_.fail(fmt::format("the matrix ends after {} of {}", withCommas(cell_),
                                     counted(matrixSize(), "value")));
    }

    void startSection(Words& words) {
        endSection();
        const std::string_view spelt = words.next();
        const std::string name = lowerCase(spelt);
        const bool isOfColumn = std::exchange(awaitsColumn_, false);
        const bool isOfOther = std::exchange(awaitsOther_, false);
        section_ = Section::Skipped;
        if (name == "*partition" || name == "*vector") {
            const std::string_view title = Words(reader_.line().substr(spelt.size())).rest();
            columns_.push_back({std::string(title.empty() ? spelt.substr(1) : title)});
            awaitsColumn_ = true;
        } else if (name == "*permutation" || name == "*cluster" || name == "*hierarchy") {
            awaitsOther_ = true;
        } else if (name == "*vertices" && (isOfColumn || isOfOther)) {
            if (isOfColumn) section_ = Section::Values;
        } else if (name == "*vertices" && ++networks_ == 1) {
            builder_.setVertexCount(
                reader_.integer(words.next(), "the number of vertices", 0, maxVertices));
            firstMode_ = std::min<std::size_t>(parseNumber<std::size_t>(words.next()).value_or(0),
                                               builder_.vertexCount());
            for (std::size_t v = 0; v < builder_.vertexCount() && firstMode_ > 0; ++v)
                builder_.vertexValues().set(v, "mode", v < firstMode_ ? "1" : "2");
            section_ = Section::Vertices;
        } else if ((name.starts_with("*arc") || name.starts_with("*edge") || name == "*matrix") &&
                   networks_ <= 1) {
            if (networks_ == 0) reader_.fail("the line *Vertices must come first");
            isDirected_ = name.starts_with("*arc") || (name == "*matrix" && firstMode_ == 0);
            section_ = name == "*matrix"        ? Section::Matrix
                       : name.ends_with("list") ? Section::Lists
                                                : Section::Pairs;
            if (section_ == Section::Matrix) builder_.expectBothWays();
            relation_ = words.next().starts_with(':') ? words.nextQuoted() : "";
            cell_ = 0;
        }
    }

    Vertex vertexIn(std::string_view word) const {
        if (word.starts_with('-')) word.remove_prefix(1);
        return static_cast<Vertex>(reader_.integer(word, "a vertex", 1, builder_.vertexCount()) -
                                   1);
    }

    std::size_t addEdge(Vertex from, Vertex to, double weight) {
        const std::size_t row = builder_.addWeightedEdge(from, to, weight, isDirected_);
        builder_.edgeValues().set(row, "relation", relation_);
        return row;
    }

    /// Of the drawing parameters, the colour and the label are kept.
    static void readParameters(Words& words, AttributeColumns& values, std::size_t row) {
        for (std::string_view key = words.nextQuoted(); !key.empty(); key = words.nextQuoted()) {
            if (key == "ic" || key == "c") values.set(row, "color", words.nextQuoted());
            if (key == "l") values.set(row, "label", words.nextQuoted());
        }
    }

    void readVertex(Words& words) {
        const Vertex v = vertexIn(words.next());
        builder_.vertexValues().set(v, "label", words.nextQuoted());
        std::vector<double> place;
        while (place.size() < 3 && parseNumber<double>(Words(words).next()))
            place.push_back(*parseNumber<double>(words.next()));
        if (place.size() >= 2) builder_.setScreenPosition(v, place[0], place[1]);
        if (place.size() == 3) builder_.vertexValues().set(v, ownField("z"), exactText(place[2]));
        readParameters(words, builder_.vertexValues(), v);
    }

    void readRow(Words& words) {
        if (section_ == Section::None)
            reader_.fail("a Pajek file starts with *Vertices or *Network");
        if (section_ == Section::Vertices) return readVertex(words);
        const Vertex from = section_ == Section::Pairs || section_ == Section::Lists
                                ? vertexIn(words.next())
                                : noVertex;
        if (section_ == Section::Pairs) {
            const Vertex to = vertexIn(words.next());
            const std::string_view word = Words(words).next();
            const double weight =
                numberIn(word, word.find(',') != std::string_view::npos).value_or(NAN);
            return readParameters(words, builder_.edgeValues(), addEdge(from, to, weight));
        }
        for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
            if (section_ == Section::Values) columns_.back().values.push_back(word);
            if (section_ == Section::Lists) addEdge(from, vertexIn(word), NAN);
            if (section_ != Section::Matrix) continue;
            if (cell_ == matrixSize())
                reader_.fail("there are more values than the matrix has room for");
            const double weight = reader_.real(word, "a value");
            if (weight != 0)
                addEdge(static_cast<Vertex>(cell_ / matrixWidth()),
                        static_cast<Vertex>(firstMode_ + cell_ % matrixWidth()), weight);
            ++cell_;
        }
    }

    DatasetBuilder& builder_;
    LineReader reader_;
    Section section_ = Section::None;
    std::vector<VertexValues> columns_;
    bool awaitsColumn_ = false;  ///< The next *Vertices belongs to a column,
    bool awaitsOther_ = false;   ///< or to something else that is no network.
    std::size_t networks_ = 0;
    std::size_t firstMode_ = 0;
    bool isDirected_ = false;
    std::string_view relation_;
    std::size_t cell_ = 0;
};

}  // namespace

void readPajek(const Input& input, DatasetBuilder& builder) {
    Pajek(input, builder).read();
}

}  // namespace strata
