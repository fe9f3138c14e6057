#pragma once

#include "core/graph/data/digraph.h"

/// How central each vertex is. The definitions and the defaults are those of NetworkX.
namespace strata {

/// Every vertex while vertices times edges is at most 10^10, and otherwise a sample that takes a
/// few seconds. One search costs `cost` times as much as a plain breadth-first search.
std::vector<Vertex> sourcesFor(const GraphView& pairs, double cost);

/// The shortest paths by hops that pass through each vertex, by Brandes's algorithm (2001). From a
/// sample of sources it is scaled up to an estimate. O(sources x edges).
std::vector<double> betweenness(const Digraph& graph, std::span<const Vertex> sources,
                                const Progress& progress = {});

/// One over the mean hops from the sources that reach a vertex, times the share of them that do
/// (Wasserman and Faust, 1994). Searches from 64 sources at once, with a bit for each.
std::vector<double> closeness(const Digraph& graph, std::span<const Vertex> sources,
                              const Progress& progress = {});

/// The same two with 1 / weight as the length of an edge, by Dijkstra's algorithm. They pass over
/// the edges whose weights are not positive.
std::vector<double> weightedBetweenness(const Digraph& graph, std::span<const Vertex> sources,
                                        const Progress& progress = {});
std::vector<double> weightedCloseness(const Digraph& graph, std::span<const Vertex> sources,
                                      const Progress& progress = {});

/// With a damping of 0.85. It follows the positive weights.
std::vector<double> pageRank(const Digraph& graph, const Progress& progress = {});

struct Eigenvector {
    std::vector<double> values;
    bool hasSettled = false;
};

/// The leading eigenvector of the incoming edges, without weights, at length 1.
Eigenvector eigenvectorCentrality(const Digraph& graph, const Progress& progress = {});

/// The share of the possible triangles at each vertex that exist, and where edges have directions,
/// as Fagiolo (2007) counts them. `pairs` is the graph without directions.
std::vector<double> clusteringCoefficients(const GraphView& pairs, const Digraph& graph,
                                           const Progress& progress = {});

}  // namespace strata
