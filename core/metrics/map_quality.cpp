#include "core/metrics/map_quality.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/graph/modularity.h"
#include "core/graph/sample.h"
#include "core/metrics/delaunay.h"
#include "core/metrics/neighbourhoods.h"
#include "core/support/space/nearest_points.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

double effectiveCount(std::span<const Vertex> labels) {
    const Partition parts(std::vector(labels.begin(), labels.end()));
    double entropy = 0;
    for (Vertex part = 0; part < parts.partCount(); ++part) {
        const double share = static_cast<double>(parts.sizeOf(part)) / parts.vertexCount();
        entropy -= share * std::log(share);
    }
    return std::exp(entropy);
}

double classAccuracy(const Points& positions, const Partition& classes,
                     std::span<const Vertex> vertices) {
    const NearestPoints tree(positions);
    const auto isRight = [&](std::size_t i) {
        std::vector<Vertex> votes(std::min<std::size_t>(10, positions.rows() - 1));
        tree.nearest(vertices[i], votes);
        for (Vertex& vote : votes) vote = classes.partOf(vote);
        std::ranges::sort(votes);  // a tie goes to the first class
        const Vertex winner = std::ranges::max(
            votes, {}, [&](Vertex vote) { return std::ranges::count(votes, vote); });
        return winner == classes.partOf(vertices[i]) ? 1.0 : 0.0;
    };
    return parallelSum(vertices.size(), isRight, 64) / static_cast<double>(vertices.size());
}

double fillOf(const Points& positions) {
    const auto side = static_cast<Vertex>(std::clamp(std::sqrt(positions.rows()) / 2, 2.0, 48.0));
    std::vector<Vertex> cells(positions.rows());
    for (std::size_t axis = 0; axis < 2; ++axis) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (std::size_t v = 0; v < cells.size(); ++v) {
            low = std::min(low, positions[v][axis]);
            high = std::max(high, positions[v][axis]);
        }
        for (std::size_t v = 0; v < cells.size(); ++v) {
            const double share = high > low ? (positions[v][axis] - low) / (high - low) : 0;
            cells[v] = cells[v] * side + std::min(side - 1, static_cast<Vertex>(share * side));
        }
    }
    return effectiveCount(cells) / (side * side);
}

double wholenessOf(const GraphView& touching, const Partition& aggregates) {
    const Partition pieces = connectedPieces(touching, aggregates.labels());
    std::vector<Vertex> largest(aggregates.partCount());
    for (Vertex piece = 0; piece < pieces.partCount(); ++piece) {
        Vertex& size = largest[aggregates.partOf(pieces.members(piece).front())];
        size = std::max(size, pieces.sizeOf(piece));
    }
    return std::reduce(largest.begin(), largest.end(), 0.0) / aggregates.vertexCount();
}

}  // namespace

MapQuality measureMap(const GraphView& graph, const Points& positions,
                      const MapQualityOptions& options, const Progress& progress) {
    constexpr std::size_t mostExact = 5000;
    const Vertex count = graph.vertexCount();
    if (count < 2) return {};
    progress.report("Measuring the map", 0);
    const std::vector<Vertex> vertices = sampleVertices(count, options.isExact ? count : mostExact);
    MapQuality quality{.recall = neighbourRecall(graph, positions, vertices, progress)};
    if (options.classes != nullptr)
        quality.classAccuracy = classAccuracy(positions, *options.classes, vertices);
    const bool isFlat = positions.columns() == 2;
    if (isFlat) quality.fill = fillOf(positions);

    progress.report("Measuring the map", 0.5);
    const Graph touching = isFlat && !options.levels.empty() ? delaunayGraph(positions) : Graph();
    for (const Partition& aggregates : options.levels) {
        progress.checkpoint();
        quality.levels.push_back({.modularity = modularity(graph, aggregates.labels()),
                                  .parts = effectiveCount(aggregates.labels())});
        if (isFlat) quality.levels.back().wholeness = wholenessOf(touching, aggregates);
    }
    return quality;
}

}  // namespace strata
