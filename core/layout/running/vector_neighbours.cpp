#include "core/layout/running/vector_neighbours.h"

#include <cmath>
#include <numeric>

#include "core/graph/data/roles.h"
#include "core/graph/sample.h"
#include "core/support/text.h"
#include "core/vectors/distinct_clusters.h"

namespace strata {
namespace {

/// Calls visit(arc, its twin from the other end) for each edge, from its lower end, on all threads.
template <class Visit>
void forTwinArcs(const Graph& graph, const Visit& visit) {
    parallelFor(graph.vertexCount(), [&](Vertex v) {
        for (Arc arc = graph.offsets()[v]; arc < graph.offsets()[v + 1]; ++arc) {
            if (const Vertex u = graph.targets()[arc]; v < u) visit(arc, graph.arcBetween(u, v));
        }
    });
}

/// An edge that was added by hand has no distance, and counts as the nearest.
AlignedVector<float> distancesAlongArcs(const Dataset& dataset,
                                        const Attribute::Numbers& distances) {
    const Graph& graph = *dataset.graph;
    AlignedVector<float> lengths(graph.arcCount());
    const auto set = [&](Arc arc, std::size_t row) {
        lengths[arc] = distances[row] > 0 ? static_cast<float>(distances[row]) : 0;
    };
    if (const auto& table = dataset.listedEdges) {
        for (std::size_t row = 0; row < table->size(); ++row) {
            const auto [low, high] = std::minmax(table->edges[row].from, table->edges[row].to);
            if (low != high) set(graph.arcBetween(low, high), row);
        }
    } else {
        std::size_t row = 0;
        for (Vertex v = 0; v < graph.vertexCount(); ++v) {
            for (Arc arc = graph.offsets()[v]; arc < graph.offsets()[v + 1]; ++arc) {
                if (v < graph.targets()[arc]) set(arc, row++);
            }
        }
    }
    forTwinArcs(graph, [&](Arc arc, Arc twin) { lengths[twin] = lengths[arc]; });
    return lengths;
}

Graph weighedByRank(const Graph& graph, std::span<const float> lengths) {
    constexpr double firstRank = 8;  // so the tenth weighs about half as much as the nearest
    Adjacency arrays{AlignedVector<Arc>(graph.offsets()), AlignedVector<Vertex>(graph.targets()),
                     AlignedVector<double>(graph.arcCount())};
    parallelBlocks(graph.vertexCount(), defaultBlockSize, [&](Vertex begin, Vertex end) {
        std::vector<std::pair<float, Arc>> arcs;
        for (Vertex v = begin; v < end; ++v) {
            arcs.clear();
            for (Arc arc = graph.offsets()[v]; arc < graph.offsets()[v + 1]; ++arc)
                arcs.emplace_back(lengths[arc], arc);
            std::ranges::sort(arcs);
            for (double rank = firstRank; const auto& [length, arc] : arcs)
                arrays.weights[arc] = 1 / rank++;
        }
    });
    forTwinArcs(graph, [&](Arc arc, Arc twin) {
        arrays.weights[twin] = arrays.weights[arc] += arrays.weights[twin];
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
        const AlignedVector<float> lengths = distancesAlongArcs(dataset, *distances->numbers());
        vectors.flatness =
            std::clamp((4.5 - estimateDimension(*dataset.graph, lengths)) / 2, 0.0, 1.0);
        if (!dataset.graph->isWeighted()) vectors.ranked = weighedByRank(*dataset.graph, lengths);
    }
    countClusters(hierarchy, vectors);
    return vectors;
}

}  // namespace strata
