#include "core/graph/data/two_mode.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/graph/data/subgraph.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// An edge within one side, if there is any.
std::optional<Edge> edgeWithinSide(const Graph& graph, const std::vector<bool>& sides) {
    std::optional<Edge> found;
    graph.forEdges([&](Vertex u, Vertex v, double) {
        if (sides[u] == sides[v]) found = Edge{u, v};
    });
    return found;
}

std::vector<bool> sidesIn(const Attribute& column) {
    const Categories categories = categoriesOf(column);
    std::vector<bool> sides(column.size());
    for (Vertex v = 0; v < sides.size(); ++v) sides[v] = categories.of[v] != categories.of[0];
    return sides;
}

std::optional<std::vector<bool>> sidesInAttribute(const Dataset& dataset) {
    const Attribute* column = sideColumnOf(dataset);
    return column != nullptr ? std::optional(sidesIn(*column)) : std::nullopt;
}

}  // namespace

const Attribute* sideColumnOf(const Dataset& dataset) {
    for (const char* name : {"side", "mode", "bipartite", "type"}) {
        const Attribute* column = dataset.attribute(name);
        if (column != nullptr && !edgeWithinSide(*dataset.graph, sidesIn(*column))) return column;
    }
    return nullptr;
}

std::optional<std::vector<bool>> statedSidesOf(const Dataset& dataset) {
    if (std::optional<std::vector<bool>> told = sidesInAttribute(dataset)) return told;
    std::vector<bool> areTargets(dataset.graph->vertexCount());
    const auto table = dataset.edges();
    for (const Edge edge : table->edges) areTargets[edge.to] = true;
    if (table->size() == 0 ||
        std::ranges::any_of(table->edges, [&](Edge edge) { return areTargets[edge.from]; }))
        return std::nullopt;
    return areTargets;
}

std::vector<bool> sidesOf(const Dataset& dataset, const EdgeList& listed) {
    if (std::optional<std::vector<bool>> told = sidesInAttribute(dataset)) return *told;
    const Graph& graph = *dataset.graph;
    std::vector<bool> sides(graph.vertexCount());
    std::vector<bool> isReached(sides.size());
    for (const Edge edge : listed.edges) {
        std::vector<Vertex> waiting;
        if (!isReached[edge.from]) waiting.push_back(edge.from);
        isReached[edge.from] = true;
        while (!waiting.empty()) {
            const Vertex v = waiting.back();
            waiting.pop_back();
            for (const Vertex u : graph.neighbours(v)) {
                if (isReached[u]) continue;
                isReached[u] = true;
                sides[u] = !sides[v];
                waiting.push_back(u);
            }
        }
    }
    if (const std::optional<Edge> odd = edgeWithinSide(graph, sides))
        throw Error("a projection needs a two-mode graph, but " + inQuotes(dataset.ids[odd->from]) +
                        " and " + inQuotes(dataset.ids[odd->to]) +
                        " are joined and would be on one side",
                    "project");
    return sides;
}

Dataset projectOnSide(const Dataset& dataset, const std::vector<bool>& sides, bool keepsSecond,
                      Counting counting, const Progress& progress) {
    const Graph& graph = *dataset.graph;
    std::vector<Vertex> kept;
    std::vector<Vertex> renumbered(graph.vertexCount());
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        renumbered[v] = static_cast<Vertex>(kept.size());
        if (sides[v] == keepsSecond) kept.push_back(v);
    }
    Adjacency arrays;
    std::vector<double> shared(kept.size());
    std::vector<Vertex> met;
    double arcsAllowed = 0;
    for (const Vertex v : kept) {
        progress.checkpoint();
        for (const Vertex between : graph.neighbours(v)) {
            const double share =
                counting == Counting::Full ? 1 : 1 / std::max(1.0, graph.degree(between) - 1.0);
            for (const Vertex u : graph.neighbours(between)) {
                if (u == v) continue;
                if (shared[renumbered[u]] == 0) met.push_back(renumbered[u]);
                shared[renumbered[u]] += share;
            }
        }
        std::ranges::sort(met);
        for (const Vertex u : met) {
            arrays.targets.push_back(u);
            arrays.weights.push_back(std::exchange(shared[u], 0));
        }
        met.clear();
        arrays.offsets.push_back(arrays.targets.size());
        if (const auto arcs = static_cast<double>(arrays.targets.size()); arcs > arcsAllowed)
            requireMemory(36 * (arcsAllowed = 1.3 * arcs + 1e5), "this projection");
    }
    Dataset projection = subsetOf(dataset, {kept, {}});
    projection.setGraph(Graph(std::move(arrays)));
    projection.edgeAttributes.clear();
    projection.listedEdges = nullptr;
    projection.weightName.clear();
    projection.positions = nullptr;
    projection.sketch = nullptr;
    std::erase_if(projection.attributes, [](const Attribute& attribute) {
        const std::size_t values = categoriesOf(attribute).names.size();
        return values == 0 || (values == 1 && attribute.name == "side");
    });
    return projection;
}

}  // namespace strata
