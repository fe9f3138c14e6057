#include "core/scene/spacing.h"

#include <numbers>

#include "core/layout/methods/auto/tidying.h"
#include "core/support/space/geometry.h"
#include "core/support/statistics.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// For each disc, the factor by which it and its nearest could both grow until they touch.
std::vector<double> slacksOf(const Points& centres, std::span<const double> radii) {
    std::vector<double> slacks(radii.size());
    const auto findSlack = [&](std::size_t v) {
        double least = HUGE_VAL;
        for (std::size_t u = 0; u < radii.size(); ++u) {
            const double ratio =
                squaredDistance(centres[u], centres[v]) / square(radii[u] + radii[v]);
            if (ratio > 0) least = std::min(least, ratio);  // coincident discs overlap at any size
        }
        slacks[v] = std::sqrt(least);
    };
    parallelFor(radii.size(), findSlack, 256);
    return slacks;
}

double usualRadiusOf(const Graph& graph, const Points& centres, std::span<const double> sizes,
                     double vertexSize, bool mayMove) {
    constexpr double usualCover = 0.085;
    constexpr double mostCover = 0.5;
    double squares = 0;
    for (const double size : sizes) squares += square(size);
    const double spread = spreadOf(centres);
    const double covering = (spread > 0 ? spread : 1) * std::sqrt(2 / squares);
    const double touching = quantileOf(slacksOf(centres, sizes), mayMove ? 0.5 : 0.25);
    std::vector<double> lengths;
    graph.forEdges([&](Vertex u, Vertex v, double) {
        if (const double length = distance(centres[u], centres[v]); length > 0)
            lengths.push_back(length / (sizes[u] + sizes[v]));
    });
    // Clumps can be opened, but a long chain must keep the room for its edges.
    const double opened = mayMove && !lengths.empty()
                              ? std::min(0.15 * covering, 0.5 * quantileOf(std::move(lengths), 0.5))
                              : 0;
    return std::min({std::sqrt(usualCover) * covering, std::max(0.62 * touching, opened),
                     std::sqrt(mostCover) * covering / vertexSize});
}

}  // namespace

Spacing spaceOut(const Snapshot& snapshot, const Look& look, bool mayMove) {
    const Graph& graph = snapshot.hierarchy->graph(0);
    const double vertexSize = look.style().vertexSize;
    Balls balls = *snapshot.levels[0];
    std::vector<double> radii(graph.vertexCount());
    for (Vertex v = 0; v < radii.size(); ++v) radii[v] = look.extentOf(v);
    const double usual = usualRadiusOf(graph, balls.centres, radii, vertexSize, mayMove);
    scale(radii, usual * vertexSize);
    if (mayMove) {
        std::vector<double> paddedRadii = radii;
        for (double& padded : paddedRadii) padded = 1.1 * padded + 0.2 * usual;
        pushApart(paddedRadii, balls.centres, {});
    }
    const std::vector<double> slacks = slacksOf(balls.centres, radii);
    for (Vertex v = 0; v < radii.size(); ++v) radii[v] *= 0.94 * slacks[v];
    return {std::make_shared<const Balls>(std::move(balls)), usual, std::move(radii)};
}

}  // namespace strata
