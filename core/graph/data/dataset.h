#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/cached_graph.h"
#include "core/graph/data/attribute.h"
#include "core/graph/data/edge_table.h"
#include "core/support/matrix.h"

namespace strata {

class Hierarchy;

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

    /// Null for row numbers.
    const std::vector<std::string>* names() const { return names_.get(); }
    /// A copy of the first `count`.
    std::vector<std::string> spelt(Vertex count) const;

    /// Compares the pointer to the names, not the names.
    bool operator==(const VertexIds&) const = default;

private:
    std::shared_ptr<const std::vector<std::string>> names_;
};

/// How a graph's vertices are to be divided into groups.
struct GroupRequest {
    /// Their values are the groups, from the coarsest on. With none, communities are detected.
    std::vector<std::string> columns{};
    double resolution = 1;  ///< Above 1 gives smaller communities.

    bool operator==(const GroupRequest&) const = default;
};

/// A graph with all that its source said about it. It is cheap to copy.
struct Dataset {
    std::string name;  ///< For titles and messages.
    CachedGraph graph{};
    VertexIds ids{};
    std::vector<Attribute> attributes{};
    std::vector<std::string> notes{};  ///< The import report: what was merged, guessed or skipped.

    /// Null if the edges are just those of the graph, so that a plain graph pays nothing for them.
    std::shared_ptr<const EdgeTable> listedEdges{};
    Repeats repeats = Repeats::Auto;  ///< How listedEdges were merged into the graph.
    std::string weightName{};         ///< The column that the weights came from, if it had a name.
    std::vector<Attribute> edgeAttributes{};  ///< By the rows of edges().

    /// Where the source put the vertices, if it did.
    std::shared_ptr<const Points> positions{};
    /// If the edges join vectors to their nearest: the first principal components of those. A
    /// vertex without a vector has zeros.
    std::shared_ptr<const Vectors> sketch{};
    /// The column that --text names. A table of vertices may add it later.
    std::string textColumn{};
    GroupRequest groupRequest{};
    /// The levels that a project or an earlier version of the graph gave it. Null if they are to be
    /// found as groupRequest says.
    std::shared_ptr<const Hierarchy> hierarchy{};

    /// Null if there is none of that name.
    const Attribute* attribute(std::string_view attributeName) const;
    /// The column that names the vertices, or null.
    const Attribute* labels() const;
    /// The column of that name if there is one, or else labels().
    const Attribute* labelsBy(std::string_view columnName) const;
    /// The sizes at which the file drew its vertices, or null.
    const Attribute* drawnSizes() const;
    /// How many vertices each stands for. Null unless groups are collapsed.
    const Attribute::Numbers* memberCounts() const;
    /// The attributes that were computed from the graph.
    std::vector<Attribute> measures() const;
    /// The label, or else the id.
    std::string nameOf(Vertex v) const;

    std::size_t edgeCount() const { return listedEdges ? listedEdges->size() : graph->edgeCount(); }
    bool isDirected() const { return listedEdges && !listedEdges->directions.empty(); }
    /// Stays true if a filter removes every edge.
    bool hasWeights() const {
        if (edgeCount() == 0) return !weightName.empty();
        return listedEdges ? !listedEdges->weights.empty() : graph->isWeighted();
    }

    /// These two are made when they are first asked for, in time that grows with the edges.
    std::shared_ptr<const EdgeTable> edges() const;
    std::shared_ptr<const PairRows> pairRows() const;
    /// The attributes of the edges, after their weights if they have any.
    std::vector<std::string> edgeColumnNames() const;
    /// One of edgeColumnNames(). The weights also answer to "weight".
    std::optional<Attribute> edgeColumn(std::string_view columnName) const;

    /// Drops the measures and the hierarchy, which are true only of the old graph.
    void setGraph(Graph other);
    /// Drops the measures that follow the hierarchy.
    void setHierarchy(std::shared_ptr<const Hierarchy> other);
    /// If the request differs, drops the hierarchy and the measures that follow it.
    void setGroupRequest(GroupRequest request);
    void forgetGroups();
    /// Replaces the edges, and builds their graph.
    void setEdges(EdgeTable table, Repeats rule, const Progress& progress = {});
    void forgetMeasures();

    /// Compares the pointers to what is shared, not the values.
    bool operator==(const Dataset&) const = default;
};

/// The measures that tell each vertex's group, by number and by name.
inline constexpr const char* groupNumberMeasure = "community";
inline constexpr const char* groupNameMeasure = "community-name";

/// What a format's own field, such as "size", is called if a column of the data has its name.
inline std::string drawnName(std::string_view field) {
    return "drawn " + std::string(field);
}

/// The vertex with this id, or else the first with this label. Throws UsageError, which names
/// `what` was asked for and the nearest label.
Vertex vertexCalled(const Dataset& dataset, const std::string& name, std::string_view what);

/// The end of a message about a name that no vertex has: "; did you mean 'salt'?", or nothing.
std::string suggestionFor(const Dataset& dataset, const std::string& name);

}  // namespace strata
