#include "core/steps/filter.h"

#include <numeric>
#include <unordered_set>

#include "core/graph/igraph_adaptor.h"
#include "core/graph/partition.h"
#include "core/metrics/vertex_measures.h"
#include "core/support/named.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// An id that an earlier filter took out is passed over.
std::vector<Vertex> surroundingsOf(const Dataset& dataset, const Filter& filter) {
    const Graph& graph = *dataset.graph;
    const std::unordered_set<std::string> ids(filter.ids.begin(), filter.ids.end());
    std::vector<Vertex> reached =
        indicesWhere(graph.vertexCount(), [&](Vertex v) { return ids.contains(dataset.ids[v]); });
    std::vector<int> hops(graph.vertexCount(), -1);
    for (const Vertex v : reached) hops[v] = 0;
    for (std::size_t next = 0; next < reached.size() && hops[reached[next]] < filter.amount;
         ++next) {
        for (const Vertex u : graph.neighbours(reached[next])) {
            if (hops[u] >= 0) continue;
            hops[u] = hops[reached[next]] + 1;
            reached.push_back(u);
        }
    }
    std::ranges::sort(reached);
    return reached;
}

/// Among equal weights, the neighbour of the higher degree comes first, which keeps a backbone.
std::vector<Vertex> strongestRows(const Dataset& dataset, std::size_t most) {
    const Graph& graph = *dataset.graph;
    std::vector<std::uint8_t> isChosen(graph.arcCount());
    PerThread<std::vector<Arc>> scratch;
    parallelFor(graph.vertexCount(), [&](Vertex v) {
        std::vector<Arc>& arcs = scratch.local();
        arcs.resize(graph.degree(v));
        std::iota(arcs.begin(), arcs.end(), graph.offsets()[v]);
        std::ranges::sort(arcs, std::greater{}, [&](Arc arc) {
            return std::tuple(graph.weight(arc), graph.degree(graph.targets()[arc]), ~arc);
        });
        for (const Arc arc : std::span(arcs).first(std::min(most, arcs.size()))) isChosen[arc] = 1;
    });
    const auto table = dataset.edges();
    return indicesWhere(table->size(), [&](Vertex row) {
        const auto [from, to] = table->edges[row];
        return from != to &&
               isChosen[graph.arcBetween(from, to)] + isChosen[graph.arcBetween(to, from)] > 0;
    });
}

Subgraph partLeftBy(const Filter& filter, Dataset& dataset, const Progress& progress) {
    const Graph& graph = *dataset.graph;
    switch (filter.kind) {
        case Filter::Kind::Vertices:
            return subgraphOn(
                dataset, rowsWhere(filter.expression, vertexScope(dataset, progress), progress));
        case Filter::Kind::Edges:
            return subgraphWith(
                dataset, rowsWhere(filter.expression, edgeScope(dataset, progress), progress));
        case Filter::Kind::LargestComponent: {
            if (graph.vertexCount() == 0) return {};
            const Partition components = connectedComponents(graph);
            const std::span<const Vertex> members = components.members(components.largestPart());
            return subgraphOn(dataset, {members.begin(), members.end()});
        }
        case Filter::Kind::Core: {
            const std::vector<double> cores = igraph::coreNumbers({graph, defaultSeed, progress});
            return subgraphOn(dataset, indicesWhere(cores.size(), [&](Vertex v) {
                                  return cores[v] >= filter.amount;
                              }));
        }
        case Filter::Kind::Surroundings:
            return subgraphOn(dataset, surroundingsOf(dataset, filter));
        default:
            return subgraphWith(dataset,
                                strongestRows(dataset, static_cast<std::size_t>(filter.amount)));
    }
}

}  // namespace

Subgraph applyFilters(const Dataset& source, std::span<const Filter> filters,
                      const Progress& progress) {
    Subgraph kept =
        subgraphWith(source, indicesWhere(source.edgeCount(), [](Vertex) { return true; }));
    for (const Filter& filter : filters) {
        const bool needsExpression =
            filter.kind == Filter::Kind::Vertices || filter.kind == Filter::Kind::Edges;
        if (!filter.isOn || (needsExpression && trimmed(filter.expression).empty())) continue;
        progress.report("Filtering", 0);
        Dataset left = subsetOf(source, kept, progress);
        Subgraph part = partLeftBy(filter, left, progress);
        for (Vertex& v : part.vertices) v = kept.vertices[v];
        for (Vertex& row : part.rows) row = kept.rows[row];
        kept = std::move(part);
    }
    return kept;
}

}  // namespace strata
