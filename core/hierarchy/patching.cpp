#include "core/hierarchy/patching.h"

#include <algorithm>
#include <cmath>

#include "core/hierarchy/groups.h"

namespace strata {
namespace {

bool isSmallChange(const Graph& graph, const Graph& earlier, std::span<const Vertex> rows) {
    constexpr double mostVertexShare = 0.1;
    constexpr double mostEdgeShare = 0.15;
    const auto added = static_cast<double>(std::ranges::count(rows, noVertex));
    const double lost = earlier.vertexCount() - (graph.vertexCount() - added);
    const auto edges = static_cast<double>(earlier.edgeCount());
    return edges > 0 && graph.edgeCount() > 0 &&
           added + lost <= mostVertexShare * earlier.vertexCount() &&
           std::abs(static_cast<double>(graph.edgeCount()) - edges) <= mostEdgeShare * edges;
}

/// For each vertex, the earlier one whose aggregates it takes: itself, or the nearest if it is new
/// or had no edge. noVertex if it reaches none.
std::vector<Vertex> nearestKnownVertices(const Graph& graph, const Graph& earlier,
                                         std::span<const Vertex> rows) {
    std::vector<Vertex> known(rows.begin(), rows.end());
    std::vector<Vertex> unknown;
    for (Vertex v = 0; v < known.size(); ++v) {
        if (known[v] != noVertex && earlier.degree(known[v]) == 0 && graph.degree(v) > 0)
            known[v] = noVertex;
        if (known[v] == noVertex) unknown.push_back(v);
    }
    std::vector<Vertex> queue;
    for (const Vertex v : unknown) {
        double heaviest = 0;
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            if (known[u] == noVertex || weight <= heaviest) return;
            heaviest = weight;
            known[v] = known[u];
        });
        if (known[v] != noVertex) queue.push_back(v);
    }
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const Vertex u : graph.neighbours(queue[next])) {
            if (known[u] != noVertex) continue;
            known[u] = known[queue[next]];
            queue.push_back(u);
        }
    }
    return known;
}

/// The largest piece of each earlier aggregate takes its number, and the others those that are
/// left.
std::vector<Vertex> numbersOfPieces(const Partition& pieces, std::span<const Vertex> earlier,
                                    std::span<const Vertex> sizes) {
    std::vector<Vertex> pieceSizes(pieces.partCount());
    for (Vertex v = 0; v < sizes.size(); ++v) pieceSizes[pieces.partOf(v)] += sizes[v];
    std::vector<Vertex> largestPieces(pieces.partCount(), noVertex);
    for (Vertex piece = 0; piece < pieces.partCount(); ++piece) {
        const Vertex number = earlier[pieces.members(piece).front()];
        if (number < largestPieces.size() &&
            (largestPieces[number] == noVertex ||
             pieceSizes[piece] > pieceSizes[largestPieces[number]]))
            largestPieces[number] = piece;
    }
    std::vector<Vertex> numbers(largestPieces.size(), noVertex);
    for (Vertex number = 0; number < largestPieces.size(); ++number) {
        if (largestPieces[number] != noVertex) numbers[largestPieces[number]] = number;
    }
    for (Vertex next = 0; Vertex & number : numbers) {
        if (number != noVertex) continue;
        while (largestPieces[next] != noVertex) ++next;
        number = next++;
    }
    return numbers;
}

}  // namespace

std::optional<Hierarchy> patchedHierarchy(std::shared_ptr<const Graph> graph,
                                          const Hierarchy& earlier, std::span<const Vertex> rows,
                                          bool takesAnyChange) {
    if (!takesAnyChange && !isSmallChange(*graph, earlier.graph(0), rows)) return std::nullopt;
    std::vector<Vertex> known = nearestKnownVertices(*graph, earlier.graph(0), rows);
    Hierarchy hierarchy(std::move(graph));
    for (std::size_t level = 0; level < earlier.topLevel(); ++level) {
        for (Vertex& node : known)
            node = node == noVertex ? noVertex : earlier.partition(level).partOf(node);
        const Partition pieces = connectedPieces(hierarchy.graph(level), known);
        const std::vector<Vertex> numbers = numbersOfPieces(pieces, known, hierarchy.sizes(level));
        std::vector<Vertex> labels(known.size());
        std::vector<Vertex> knownAbove(numbers.size());
        for (Vertex v = 0; v < labels.size(); ++v) {
            labels[v] = numbers[pieces.partOf(v)];
            knownAbove[labels[v]] = known[v];
        }
        hierarchy.addLevel(Partition(std::move(labels)));
        known = std::move(knownAbove);
    }
    Grouping grouping = earlier.grouping();
    grouping.origin = Grouping::Origin::Inherited;
    hierarchy.setGrouping(grouping);
    constexpr double mostLoss = 0.05;
    if (!takesAnyChange && modularityOfGroups(hierarchy) < modularityOfGroups(earlier) - mostLoss)
        return std::nullopt;
    return hierarchy;
}

}  // namespace strata
