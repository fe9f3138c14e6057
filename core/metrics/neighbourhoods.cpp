#include "core/metrics/neighbourhoods.h"

#include <algorithm>

#include "core/support/space/nearest_points.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

struct Scratch {
    std::vector<Vertex> markedBy;
    std::vector<Vertex> nearest;
    std::vector<std::pair<double, Vertex>> byDistance;
};

/// Marks the vertices within one or two `hops` of `v`, and counts them.
std::size_t markNeighbourhood(const GraphView& graph, Vertex v, int hops,
                              std::vector<Vertex>& markedBy) {
    markedBy.resize(graph.vertexCount(), noVertex);
    markedBy[v] = v;
    std::size_t count = 0;
    const auto mark = [&](Vertex u) { count += std::exchange(markedBy[u], v) != v ? 1 : 0; };
    for (const Vertex neighbour : graph.neighbours(v)) {
        mark(neighbour);
        if (hops > 1) std::ranges::for_each(graph.neighbours(neighbour), mark);
    }
    return count;
}

/// A tree search takes time in the square of how many it finds, so beside a hub this is quicker.
void findByScanning(const Points& positions, Vertex v, Scratch& scratch) {
    scratch.byDistance.clear();
    for (Vertex u = 0; u < positions.rows(); ++u) {
        if (u != v) scratch.byDistance.emplace_back(squaredDistance(positions[u], positions[v]), u);
    }
    std::ranges::nth_element(scratch.byDistance,
                             scratch.byDistance.begin() + std::ssize(scratch.nearest) - 1);
    for (std::size_t i = 0; i < scratch.nearest.size(); ++i)
        scratch.nearest[i] = scratch.byDistance[i].second;
}

/// The mean of score(shared, size), where a vertex has `size` others within `hops`, and `shared` of
/// them are among as many nearest points. 1 if no vertex has an edge.
template <class Score>
double meanOverlap(const GraphView& graph, const Points& positions,
                   std::span<const Vertex> vertices, int hops, const Score& score,
                   const Progress& progress) {
    const auto counted =
        std::ranges::count_if(vertices, [&](Vertex v) { return graph.degree(v) > 0; });
    if (counted == 0) return 1;
    const NearestPoints tree(positions);
    PerThread<Scratch> scratches;
    const auto overlap = [&](std::size_t i) {
        progress.checkpoint();
        const Vertex v = vertices[i];
        Scratch& scratch = scratches.local();
        const std::size_t size = markNeighbourhood(graph, v, hops, scratch.markedBy);
        if (size == 0) return 0.0;
        scratch.nearest.resize(size);
        if (size * size < 8 * positions.rows()) {
            tree.nearest(v, scratch.nearest);
        } else {
            findByScanning(positions, v, scratch);
        }
        const auto shared = static_cast<double>(std::ranges::count_if(
            scratch.nearest, [&](Vertex u) { return scratch.markedBy[u] == v; }));
        return score(shared, static_cast<double>(size));
    };
    return parallelSum(vertices.size(), overlap, 16) / static_cast<double>(counted);
}

}  // namespace

double neighbourhoodError(const GraphView& graph, const Points& positions,
                          std::span<const Vertex> vertices, const Progress& progress) {
    const auto jaccardIndex = [](double shared, double size) {
        return shared / (2 * size - shared);
    };
    return 1 - meanOverlap(graph, positions, vertices, 2, jaccardIndex, progress);
}

double neighbourRecall(const GraphView& graph, const Points& positions,
                       std::span<const Vertex> vertices, const Progress& progress) {
    return meanOverlap(graph, positions, vertices, 1, std::divides{}, progress);
}

}  // namespace strata
