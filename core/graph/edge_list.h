#pragma once

#include <compare>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace strata {

/// Vertices and listed edges are numbered in 31 bits, which the SIMD kernels and METIS need.
inline constexpr std::size_t maxVertices = 2'000'000'000;
inline constexpr std::size_t maxEdges = 2'000'000'000;

struct Edge {
    Vertex from = 0;
    Vertex to = 0;

    auto operator<=>(const Edge&) const = default;
};

/// Edges as a file or a generator lists them: in any order, with repeats and self-loops.
struct EdgeList {
    Vertex vertexCount = 0;
    std::vector<Edge> edges{};
    std::vector<double> weights{};  ///< Positive, one for each edge. Empty if there are none.
};

/// What buildGraph() did to make the graph simple.
struct MergeCounts {
    std::size_t selfLoops = 0;
    std::size_t duplicates = 0;  ///< Listings of a pair after its first, in either direction.
    std::size_t reversed = 0;    ///< Of those, the first listings in the other direction.
    bool mirrored = false;       ///< Every edge was listed both ways with one weight.
};

/// The simple undirected graph of `list`, with each vertex's neighbours in rising order.
///
/// Self-loops are left out. Repeats of a pair become one edge, whose weight is their sum, or 1 if
/// the list has no weights. A mirrored list is taken to state each edge twice, and is not doubled.
/// Throws Error for an end that is no vertex, or a weight that is not positive and finite.
Graph buildGraph(const EdgeList& list, MergeCounts* counts = nullptr,
                 const Progress& progress = {});

}  // namespace strata
