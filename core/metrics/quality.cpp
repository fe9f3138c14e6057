#include "core/metrics/quality.h"

#include <algorithm>
#include <numeric>

#include "core/graph/igraph_adaptor.h"
#include "core/graph/sample.h"
#include "core/hierarchy/coarseners.h"
#include "core/metrics/neighbourhoods.h"
#include "core/metrics/stress.h"
#include "core/support/space/geometry.h"
#include "core/support/space/stress_sums.h"

namespace strata {
namespace {

double edgeLengthSpread(const GraphView& graph, const Points& positions) {
    double sum = 0;
    double squares = 0;
    graph.forEdges([&](Vertex u, Vertex v, double) {
        const double squared = squaredDistance(positions[u], positions[v]);
        sum += std::sqrt(squared);
        squares += squared;
    });
    return sum > 0 ? std::sqrt(std::max(
                         0.0, squares * static_cast<double>(graph.edgeCount()) / square(sum) - 1))
                   : 0;
}

}  // namespace

Partition findCommunities(const GraphView& graph, const Progress& progress) {
    constexpr std::size_t mostForLeiden = 200'000;
    if (graph.edgeCount() <= mostForLeiden)
        return Partition(igraph::leiden({graph, defaultSeed, progress}, 1));
    const Vertex components = connectedComponents(graph).partCount();
    const Vertex target =
        components + std::max(1U, std::min(20'000U, (graph.vertexCount() - components) / 2));
    const Coarsened coarse = coarsenByMatching({graph, target, defaultSeed, progress});
    const std::vector<Vertex> coarseLabels =
        igraph::leiden({coarse.graph, defaultSeed, progress}, 1);
    std::vector<Vertex> labels(graph.vertexCount());
    for (Vertex v = 0; v < labels.size(); ++v) labels[v] = coarseLabels[coarse.partition.partOf(v)];
    return Partition(std::move(labels));
}

std::optional<double> clusterDistance(const GraphView& graph, const Points& positions,
                                      const Partition& clusters) {
    std::vector<Vertex> largest(clusters.partCount());
    std::iota(largest.begin(), largest.end(), 0);
    std::ranges::stable_sort(largest, std::greater{}, [&](Vertex c) { return clusters.sizeOf(c); });
    largest.resize(std::min<std::size_t>(largest.size(), 2000));
    if (largest.size() < 3 || graph.edgeCount() == 0) return std::nullopt;

    Points centroids(clusters.partCount(), positions.columns());
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        addScaled(centroids[clusters.partOf(v)], 1.0 / clusters.sizeOf(clusters.partOf(v)),
                  positions[v]);
    StressSums sums;
    std::vector<double> edgesTo(clusters.partCount());
    for (const Vertex a : largest) {
        for (const Vertex b : largest) edgesTo[b] = 0;
        for (const Vertex v : clusters.members(a)) {
            for (const Vertex u : graph.neighbours(v)) ++edgesTo[clusters.partOf(u)];
        }
        for (const Vertex b : largest) {
            const double ideal = 1 - edgesTo[b] / static_cast<double>(graph.edgeCount());
            if (b >= a || ideal <= 0) continue;
            const double ratio = distance(centroids[a], centroids[b]) / ideal;
            sums += {1, ratio, square(ratio)};
        }
    }
    return sums.stress();
}

Quality measureQuality(const GraphView& graph, const Points& positions,
                       const QualityOptions& options, const Progress& progress) {
    constexpr std::size_t mostExact = 5000;
    const Vertex count = graph.vertexCount();
    Quality quality{.isSampled = !options.isExact && count > mostExact};
    const std::size_t affordable =
        std::clamp<std::size_t>(200'000'000 / (graph.arcCount() + count + 1), 32, 500);
    quality.stressSources = quality.isSampled ? affordable : count;
    quality.neighbourhoodVertices = quality.isSampled ? mostExact : count;

    progress.report("Measuring stress", 0);
    quality.stress =
        measureStress(graph, positions, sampleVertices(count, quality.stressSources), progress)
            .value;
    progress.report("Measuring neighbourhoods", 0.5);
    quality.neighbourhoodError = neighbourhoodError(
        graph, positions, sampleVertices(count, quality.neighbourhoodVertices), progress);
    progress.report("Measuring clusters", 0.75);
    quality.clusterDistance =
        options.clusters != nullptr
            ? clusterDistance(graph, positions, *options.clusters)
            : clusterDistance(graph, positions, findCommunities(graph, progress));
    quality.edgeLengthSpread = edgeLengthSpread(graph, positions);
    return quality;
}

}  // namespace strata
