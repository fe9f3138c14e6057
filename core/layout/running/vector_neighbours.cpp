#include "core/layout/running/vector_neighbours.h"

#include <cmath>

#include "core/graph/data/roles.h"
#include "core/graph/sample.h"
#include "core/support/text.h"
#include "core/vectors/distinct_clusters.h"

namespace strata {
namespace {

/// For each arc, the number of its edge in the order of forEdges().
AlignedVector<Vertex> edgesOfArcs(const Graph& graph) {
    AlignedVector<Vertex> edges(graph.arcCount());
    AlignedVector<Arc> next(graph.offsets());  // neighbours rise, so the lower ones come first
    Vertex edge = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (Arc arc = next[v]; arc < graph.offsets()[v + 1]; ++arc)
            edges[arc] = edges[next[graph.targets()[arc]]++] = edge++;
    }
    return edges;
}

/// An edge that was added by hand has no distance, and counts as the nearest.
AlignedVector<float> distancesAlongArcs(const Dataset& dataset, const Attribute::Numbers& distances,
                                        std::span<const Vertex> edges) {
    const Graph& graph = *dataset.graph;
    std::vector<double> ofPairs;
    if (const auto& table = dataset.listedEdges) {
        ofPairs.resize(graph.edgeCount());
        for (std::size_t row = 0; row < table->size(); ++row) {
            const auto [from, to] = table->edges[row];
            if (from != to) ofPairs[edges[graph.arcBetween(from, to)]] = distances[row];
        }
    }
    const std::span<const double> given = dataset.listedEdges ? ofPairs : distances;
    AlignedVector<float> lengths(edges.size());
    parallelFor(edges.size(), [&](Arc arc) {
        lengths[arc] = given[edges[arc]] > 0 ? static_cast<float>(given[edges[arc]]) : 0;
    });
    return lengths;
}

Graph weighedByRank(const Graph& graph, std::span<const float> lengths,
                    std::span<const Vertex> edges) {
    constexpr float firstRank = 8;  // so the tenth weighs about half as much as the nearest
    Matrix<float> shares(graph.edgeCount(), 2);  // from its lower and its higher end
    parallelBlocks(graph.vertexCount(), defaultBlockSize, [&](Vertex begin, Vertex end) {
        std::vector<std::pair<float, Arc>> arcs;
        for (Vertex v = begin; v < end; ++v) {
            arcs.clear();
            for (Arc arc = graph.offsets()[v]; arc < graph.offsets()[v + 1]; ++arc)
                arcs.emplace_back(lengths[arc], arc);
            std::ranges::sort(arcs);
            for (float rank = firstRank; const auto& [length, arc] : arcs)
                shares[edges[arc]][v < graph.targets()[arc] ? 0 : 1] = 1 / rank++;
        }
    });
    Adjacency arrays{AlignedVector<Arc>(graph.offsets()), AlignedVector<Vertex>(graph.targets()),
                     AlignedVector<double>(graph.arcCount())};
    parallelFor(edges.size(), [&](Arc arc) {
        arrays.weights[arc] = shares[edges[arc]][0] + shares[edges[arc]][1];
    });
    return Graph(std::move(arrays));
}

/// In d dimensions, the mean of ln(the farthest's distance / a nearer one's) is 1 / d (Levina and
/// Bickel, 2004).
double estimateDimension(const Graph& graph, std::span<const float> lengths) {
    constexpr std::size_t mostNeighbours = 10;
    double logarithms = 0;
    double count = 0;
    for (const Vertex v : sampleVertices(graph.vertexCount(), 1000)) {
        const std::span<const float> own = lengths.subspan(graph.offsets()[v], graph.degree(v));
        std::vector<float> nearest(std::min(own.size(), mostNeighbours));
        std::ranges::partial_sort_copy(own, nearest);
        for (std::size_t i = 0; i + 1 < nearest.size(); ++i) {
            if (nearest[i] == 0 || std::isinf(nearest.back())) continue;
            logarithms += std::log(double{nearest.back()} / nearest[i]);
            ++count;
        }
    }
    return logarithms > 0 ? count / logarithms : HUGE_VAL;
}

void countClusters(const Hierarchy& hierarchy, VectorNeighbours& vectors) {
    if (hierarchy.hasOwnGroups() || hierarchy.topLevel() == 0) return;
    const std::size_t level = hierarchy.groupLevel();
    // The parts of a normal cloud lie up to 3.3 deviations apart, and those of an even sheet up
    // to 3.9.
    const Vertex clusters =
        countDistinctClusters(*vectors.sketch, Partition(hierarchy.aggregatesOfInput(level)),
                              hierarchy.graph(level), std::lerp(3.5, 4.1, vectors.flatness));
    Vertex lone = 0;
    for (Vertex a = 0; a < hierarchy.sizes(level).size(); ++a)
        lone += hierarchy.sizes(level)[a] == 1 && hierarchy.graph(level).degree(a) == 0 ? 1 : 0;
    vectors.regionCount = hierarchy.graph(level).vertexCount() - lone;
    vectors.clusterCount = clusters - lone;
}

}  // namespace

std::string VectorNeighbours::noteOnRegions() const {
    if (clusterCount == regionCount) return {};
    if (isOneCloud())
        return "the vectors have no clear gaps, so the " + counted(regionCount, "region") +
               " are only parts of one cloud";
    return "clear gaps divide the vectors into " + counted(clusterCount, "cluster") +
           ", which the " + counted(regionCount, "region") + " divide further";
}

VectorNeighbours vectorNeighboursOf(const Dataset& dataset, const Hierarchy& hierarchy) {
    VectorNeighbours vectors{dataset.sketch};
    if (const Attribute* distances = columnWith(Role::Distance, dataset.edgeAttributes);
        distances != nullptr && distances->numbers() != nullptr) {
        const AlignedVector<Vertex> edges = edgesOfArcs(*dataset.graph);
        const AlignedVector<float> lengths =
            distancesAlongArcs(dataset, *distances->numbers(), edges);
        vectors.flatness =
            std::clamp((4.5 - estimateDimension(*dataset.graph, lengths)) / 2, 0.0, 1.0);
        if (!dataset.graph->isWeighted())
            vectors.ranked = weighedByRank(*dataset.graph, lengths, edges);
    }
    countClusters(hierarchy, vectors);
    return vectors;
}

}  // namespace strata
