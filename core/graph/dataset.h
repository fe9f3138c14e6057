#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/attribute.h"
#include "core/graph/cached_graph.h"
#include "core/support/matrix.h"

namespace strata {

/// The names that the input gave its vertices. They are text: "007" is not "7". Copies share them.
class VertexIds {
public:
    /// The 1-based row numbers, which take no memory.
    VertexIds() = default;
    explicit VertexIds(std::vector<std::string> names);

    bool areRowNumbers() const { return names_ == nullptr; }
    std::string operator[](Vertex v) const {
        return areRowNumbers() ? std::to_string(v + 1) : (*names_)[v];
    }

private:
    std::shared_ptr<const std::vector<std::string>> names_;
};

/// A graph with all that its source said about it. It is cheap to copy.
struct Dataset {
    std::string name;  ///< For titles and messages.
    CachedGraph graph{};
    VertexIds ids{};
    std::vector<Attribute> attributes{};
    std::vector<std::string> notes{};  ///< The import report: what was merged, guessed or skipped.

    /// A row for each edge, in the order of forEdges().
    std::vector<Attribute> edgeAttributes{};
    /// For directed input, each arc's weight in its own direction, which is 0 if the edge points
    /// only the other way. Both arcs of an undirected edge among directed ones have 0. Otherwise
    /// null.
    std::shared_ptr<const std::vector<double>> outwardWeights{};
    /// Where the source put the vertices, if it did.
    std::shared_ptr<const Points> positions{};

    /// Null if there is none of that name.
    const Attribute* attribute(std::string_view attributeName) const;
    /// The attribute "label" or "name", in any case, or null.
    const Attribute* labels() const;
    /// The sizes at which the file drew its vertices, or null.
    const Attribute* drawnSizes() const;
    /// The label, or else the id.
    std::string nameOf(Vertex v) const;
};

/// What a format's own field, such as "size", is called if a column of the data has its name.
inline std::string drawnName(std::string_view field) {
    return "drawn " + std::string(field);
}

/// The part of a dataset on `vertices`, which are in rising order.
Dataset subsetOf(const Dataset& dataset, std::span<const Vertex> vertices);

}  // namespace strata
