#include "core/layout/edge_lengths.h"

#include <cmath>

#include "core/graph/distances.h"

namespace strata {

void findEdgeLengths(const Problem& problem, Lengths kind, std::vector<float>& lengths) {
    const GraphView& graph = problem.graph;
    lengths.clear();
    const bool isCoarse = graph.hasLoops() && !problem.sizes.empty();
    if (!isCoarse && (kind == Lengths::Hops || !graph.isWeighted())) return;

    const double meanWeight = graph.meanWeight();
    double total = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            const double length = isCoarse
                                      ? std::sqrt(problem.sizes[u]) + std::sqrt(problem.sizes[v])
                                      : std::clamp(kind == Lengths::Weight ? weight / meanWeight
                                                                           : meanWeight / weight,
                                                   1e-3, 1e3);
            total += lengths.emplace_back(static_cast<float>(length));
        });
    }
    for (float& length : lengths)
        length *= static_cast<float>(static_cast<double>(lengths.size()) / total);
}

DistanceUnits::DistanceUnits(std::span<const float> fromOneVertex, bool areHops) {
    float farthest = 0;
    float longest = 0;
    const float* const distances = fromOneVertex.data();
#pragma omp simd reduction(max : farthest, longest)
    for (std::size_t v = 0; v < fromOneVertex.size(); ++v) {
        const float finite = distances[v] == unreachable ? 0 : distances[v];
        farthest = finite > farthest ? finite : farthest;
        longest = distances[v] > longest ? distances[v] : longest;
    }
    const bool isConnected = longest != unreachable;
    // Only an aggregate can be in pieces, and its pieces have a neighbour in common.
    diameter_ = isConnected ? 1.5F * farthest : farthest + 2;
    farthest_ = isConnected ? farthest : diameter_;
    const float bound = isConnected ? 2 * farthest : std::max(8 * diameter_, 64.0F);
    unit_ = areHops ? std::max(1.0F, bound / 65535) : bound / 65535;
}

}  // namespace strata
