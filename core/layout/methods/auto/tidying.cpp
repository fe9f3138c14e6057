#include "core/layout/methods/auto/tidying.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/support/space/geometry.h"
#include "core/support/statistics.h"

namespace strata {

void reinInOutliers(Points& positions) {
    // Medians, since the outliers would drag a mean along.
    std::vector<double> values(positions.rows());
    std::vector<double> middle(positions.columns());
    for (std::size_t axis = 0; axis < middle.size(); ++axis) {
        for (std::size_t v = 0; v < values.size(); ++v) values[v] = positions[v][axis];
        middle[axis] = quantileOf(values, 0.5);
    }
    for (std::size_t v = 0; v < values.size(); ++v) values[v] = distance(positions[v], middle);
    const double rim = 1.4 * quantileOf(values, 0.85);
    const double softness = 0.08 * rim;
    for (std::size_t v = 0; v < values.size() && rim > 0; ++v) {
        const double radius = distance(positions[v], middle);
        if (radius <= rim) continue;
        const double factor = (rim + softness * std::log1p((radius - rim) / softness)) / radius;
        for (std::size_t axis = 0; axis < middle.size(); ++axis)
            positions[v][axis] = std::lerp(middle[axis], positions[v][axis], factor);
    }
}

double readableGap(const GraphView& graph, const Points& positions) {
    const double count = graph.vertexCount();
    const double smallness = std::clamp(2 - 2 * count / mostReadable, 0.0, 1.0);
    if (smallness == 0) return 0;
    const double evenGap = spreadOf(positions) * std::sqrt(2 * std::numbers::pi / count);
    double length = 0;
    graph.forEdges(
        [&](Vertex u, Vertex v, double) { length += distance(positions[u], positions[v]); });
    // A long chain is thinner than an even disc, and would crumple.
    const double edgeGap =
        graph.edgeCount() > 0 ? 0.7 * length / static_cast<double>(graph.edgeCount()) : evenGap;
    return smallness * std::min(0.45 * evenGap, edgeGap);
}

void pushApart(std::span<const double> radii, Points& centres, const Progress& progress) {
    constexpr int mostSweeps = 80;
    std::vector<Vertex> order(centres.rows());
    std::iota(order.begin(), order.end(), 0);
    for (int sweep = 0; sweep < mostSweeps; ++sweep) {
        progress.checkpoint();
        std::ranges::sort(order, {}, [&](Vertex v) { return centres[v][0] - radii[v]; });
        bool isTight = false;
        for (auto first = order.begin(); first != order.end(); ++first) {
            const Point a = centres[*first];
            for (const Vertex second : std::span(first + 1, order.end())) {
                const Point b = centres[second];
                const double gap = radii[*first] + radii[second];
                if (b[0] >= a[0] + gap) break;
                if (squaredDistance(a, b) >= square(gap)) continue;
                if (squaredDistance(a, b) == 0) b[1] += 1e-3 * gap;
                const double apart = distance(a, b);
                isTight = isTight || apart <= 0.9 * gap;
                for (std::size_t axis = 0; axis < 2; ++axis) {
                    const double step = (gap / apart - 1) * (a[axis] - b[axis]);
                    a[axis] += radii[second] / gap * step;
                    b[axis] -= radii[*first] / gap * step;
                }
            }
        }
        if (!isTight) return;
    }
}

}  // namespace strata
