#pragma once

#include <cmath>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "core/graph/data/dataset.h"
#include "core/graph/data/id_table.h"
#include "core/graph/edge_list.h"
#include "core/io/building/attribute_columns.h"
#include "core/io/building/drawn_fields.h"
#include "core/io/building/tally.h"
#include "core/io/read_options.h"
#include "core/io/tables/cells.h"

namespace strata {

/// Collects what a reader finds, applies the one policy for odd edges, and writes the report. Its
/// errors are plain ones, and build() blames them on the line last given to at().
class DatasetBuilder {
public:
    explicit DatasetBuilder(const Input& input) : input_(input) {}

    /// Runs a reader and makes its dataset. Throws InputError.
    Dataset build(const std::function<void(const Input&, DatasetBuilder&)>& read);

    /// The line that what follows comes from.
    void at(std::size_t line) {
        line_ = line;
        vertexValues_.at(line);
        edgeValues_.at(line);
    }

    /// For formats that number their vertices. It may only grow.
    void setVertexCount(std::size_t count);
    /// For formats that name them. Ids that look the same are one vertex.
    Vertex vertexNamed(std::string_view id);
    /// noVertex if there is none so far.
    Vertex findVertex(std::string_view id) const;
    Vertex vertexCount() const { return list_.vertexCount; }

    /// Returns its row in edgeValues(). Of those, "weight" becomes the weight.
    std::size_t addEdge(Vertex from, Vertex to, bool isDirected = false);
    /// A `weight` of NaN is a missing one.
    std::size_t addWeightedEdge(Vertex from, Vertex to, double weight, bool isDirected = false);

    /// Edge `first` and those after it, up to the next mark, stand on consecutive lines from
    /// `line`.
    struct LineMark {
        std::uint32_t first = 0;
        std::uint32_t line = 0;
    };
    /// All edges at once, in place of the calls above. Empty `ids` are row numbers, and
    /// without `marks` the edges stand on no line.
    void adopt(EdgeList list, std::vector<LineMark> marks, std::vector<std::string> ids,
               bool isDirected);

    /// For vertices that are named all at once. The ids must differ.
    void adoptIds(std::vector<std::string> ids);
    /// All edges at once, in the order of a graph's, with the distance that each spans. `sketch`
    /// is as in Dataset, or empty.
    void adoptNeighbours(EdgeList list, std::vector<double> distances, Vectors sketch);
    /// For long work that needs no text. It runs after the reader, when the text's memory may be
    /// free.
    void defer(std::function<void()> work) { deferred_ = std::move(work); }
    /// A column of the vertices holds classes, though its name may not say so.
    void markAsClasses(std::string name) { classColumns_.push_back(std::move(name)); }
    /// One that the reader worked out, with a value for each vertex.
    void addVertexColumn(Attribute column) { madeColumns_.push_back(std::move(column)); }

    AttributeColumns& vertexValues() { return vertexValues_; }
    AttributeColumns& edgeValues() { return edgeValues_; }
    void setPosition(Vertex v, double x, double y, double z = NAN);
    /// For a format whose y axis points down.
    void setScreenPosition(Vertex v, double x, double y);

    std::vector<std::string>& notes() { return notes_; }
    void note(std::string text) { notes_.push_back(std::move(text)); }

    /// The format states a symmetric matrix in full, so edges listed both ways are no news, and
    /// have no direction if all are.
    void expectBothWays() { expectsBothWays_ = true; }
    /// The vertices are the rows and then the columns of a rectangular matrix.
    void markSides(std::size_t rows, std::size_t columns);
    /// The file says in so many words that its graph is empty.
    void allowEmpty() { allowsEmpty_ = true; }

    /// A column such as "x" gives positions, and stays an attribute too.
    void keepDrawnColumns() { drawnColumns_ = DrawnColumns::Kept; }
    /// The values are a table's cells, as people wrote them.
    void expectTable(char separator, bool isTyped);
    /// The reader has heeded these options. Any other that is set, and not for all formats, is an
    /// error.
    void heed(std::initializer_list<const char*> keys) { heeded_.insert(keys.begin(), keys.end()); }
    /// Unless the options choose a side.
    void projectOn(Side side) { projection_ = side; }
    void nameWeights(std::string_view name) { weightName_ = name; }
    void nameTexts(std::string_view name) { textColumn_ = name; }
    /// Makes an edge undirected after all.
    void clearDirection(std::size_t row) {
        if (row < isDirected_.size()) isDirected_[row] = false;
    }

private:
    std::size_t listedRowOf(std::size_t edge) const {
        return keptRows_ ? (*keptRows_)[edge] : edge;
    }
    Side sideKept() const {
        return input_.options.projection != Side::None ? input_.options.projection : projection_;
    }
    std::size_t lineOf(std::size_t edge) const;
    void takeWeightsFromValues();
    void dropNonTies();
    void convertWeights(std::vector<Attribute>& edgeAttributes);
    void checkOptions() const;
    std::vector<Attribute> finishValues(AttributeColumns& values, std::size_t rows);
    void takeEdges(Dataset& dataset);
    Dataset finish();

    const Input& input_;
    std::size_t line_ = 0;
    EdgeTable list_;
    std::string weightName_;
    std::string textColumn_ = input_.options.text;
    std::vector<LineMark> marks_;
    std::vector<bool> isDirected_;  ///< Shorter than the list where the rest are undirected.
    std::size_t edgesAllowed_ = 0;
    IdTable ids_;
    std::vector<std::string> adoptedIds_;
    AttributeColumns vertexValues_;
    AttributeColumns edgeValues_;
    std::vector<std::string> notes_;
    bool expectsBothWays_ = false;
    bool allowsEmpty_ = false;
    std::optional<char> separator_;  ///< Only a table has one.
    bool isTypedTable_ = false;
    DrawnColumns drawnColumns_ = DrawnColumns::Taken;
    std::set<std::string> heeded_;
    Side projection_ = Side::None;
    std::size_t listedCount_ = 0;
    std::optional<std::vector<Vertex>> keptRows_;  ///< Absent while no listed edge was dropped.
    IdTable plainIds_;  ///< The plain spellings of the ids that have another.
    std::vector<Vertex> ownersOfPlainIds_;
    Tally respelt_;
    std::function<void()> deferred_;
    std::optional<Attribute> distances_;
    Vectors sketch_;
    std::vector<std::string> classColumns_;
    std::vector<Attribute> madeColumns_;
};

}  // namespace strata
