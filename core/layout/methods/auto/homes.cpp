#include "core/layout/methods/auto/homes.h"

#include <numeric>

#include "core/layout/methods/auto/tidying.h"
#include "core/layout/running/vector_neighbours.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"

namespace strata {
namespace {

/// Moves `points` so that their distances fit those of `vectors`, by stress majorisation (de Leeuw,
/// 1977). A pair counts by the product of its `sizes`.
void fitDistances(const Points& vectors, std::span<const float> sizes, Points& points,
                  const Progress& progress) {
    const std::size_t count = points.rows();
    Matrix<double> targets(count, count);
    for (std::size_t a = 0; a < count; ++a) {
        for (std::size_t b = 0; b < a; ++b)
            targets[a][b] = targets[b][a] = distance(vectors[a], vectors[b]);
    }
    const double total = std::reduce(sizes.begin(), sizes.end(), 0.0);
    for (int round = 0; round < 50; ++round) {
        progress.checkpoint();
        const Points before = points;
        const auto move = [&](std::size_t a) {
            std::ranges::fill(points[a], 0);
            for (std::size_t b = 0; b < count; ++b) {
                const double apart = distance(before[a], before[b]);
                if (apart == 0) continue;
                const double factor = sizes[b] / total * targets[a][b] / apart;
                addScaled(points[a], factor, before[a]);
                addScaled(points[a], -factor, before[b]);
            }
        };
        parallelFor(count, move, 32);
    }
}

}  // namespace

Homes::Homes(const Problem& problem, const Nesting& nesting, std::span<const Vertex> order,
             const Progress& progress)
    : nesting_(nesting) {
    constexpr Vertex mostFitted = 400;
    const auto vectorOf = [&](Vertex v) {
        return (*problem.vectors
                     ->sketch)[problem.members.empty() ? order[v] : problem.members[order[v]]];
    };
    std::size_t tier = 0;
    while (nesting[tier].count() > mostFitted) ++tier;
    const auto count = static_cast<Vertex>(order.size());
    AlignedVector<Vertex> ancestors(count);
    parallelFor(count, [&](Vertex v) { ancestors[v] = nesting.ancestorOf(v, tier); });
    Points centroids(nesting[tier].count(), problem.vectors->sketch->columns());
    for (Vertex v = 0; v < count; ++v) {
        const double share = 1 / nesting[tier].sizes[ancestors[v]];
        for (std::size_t axis = 0; const float value : vectorOf(v))
            centroids[ancestors[v]][axis++] += share * value;
    }
    Points fitted = withColumns(centroids, problem.dimension);
    fitDistances(centroids, nesting[tier].sizes, fitted, progress);
    Points homes = selectedRows(fitted, ancestors);
    reinInOutliers(homes);  // or a few far vectors would shrink the rest to a dot
    centre(homes);
    if (const double spread = spreadOf(homes); spread > 0) scale(homes.values(), 1 / spread);
    homes_.assign(homes);
}

Points Homes::on(std::size_t tier, double spread) const {
    Points points;
    nesting_.centroidsOn(tier, 0, homes_).copyTo(points);
    scale(points.values(), spread);
    return points;
}

void Homes::turnToMatch(const Points& positions) {
    Points homes = on(0, 1);
    strata::turnToMatch(homes, positions);
    centre(homes);
    homes_.assign(homes);
}

Axes Homes::pullsOn(std::size_t tier, double spread, double gravity) const {
    Axes pulls = nesting_.centroidsOn(tier, 0, homes_);
    const auto perSize = static_cast<float>(spread * gravity / static_cast<double>(homes_.count()));
    parallelFor(pulls.count(), [&](std::size_t a) {
        for (std::size_t axis = 0; axis < pulls.dimension(); ++axis)
            pulls[axis][a] *= perSize * nesting_[tier].sizes[a];
    });
    return pulls;
}

}  // namespace strata
