#include "core/layout/auto/recipe.h"

#include <algorithm>
#include <cmath>

#include "core/support/geometry.h"
#include "core/support/parallel.h"

namespace strata {

Budget budgetFor(Effort effort, Vertex vertices) {
    const double ease = std::sqrt(1e5 / vertices);
    const auto scaled = [&](double usual, double least, double most) {
        return static_cast<std::size_t>(std::clamp(usual * ease, least, most));
    };
    const auto iterations = [&](double usual, double least, double most) {
        const std::size_t enoughForTiny = std::size_t{10} * vertices;
        return static_cast<int>(std::min(scaled(usual, least, most), enoughForTiny));
    };
    if (effort == Effort::Draft) return {32, 6, iterations(8, 15, 40), iterations(12, 25, 60)};
    if (effort == Effort::Normal)
        return {scaled(130, 40, 96), scaled(20, 6, 20), iterations(12, 30, 100),
                iterations(28, 60, 200)};
    return {scaled(200, 64, 160), scaled(40, 12, 48), iterations(30, 60, 200),
            iterations(80, 150, 400), 0.8};
}

Recipe::Recipe(const GraphView& graph, double leastStress, double locality)
    : crowding_(std::clamp(leastStress, 0.03, 0.15) / 0.08),
      locality_(locality),
      tininess_(std::min(1.0, square(12.0 / graph.vertexCount()))) {
    const double squares =
        parallelSum(graph.vertexCount(), [&](Vertex v) { return square<double>(graph.degree(v)); });
    const auto arcs = static_cast<double>(std::max<std::size_t>(graph.arcCount(), 1));
    skew_ = std::clamp(squares * graph.vertexCount() / square(arcs), 1.0, 12.0);
    // In a small graph, people look at single vertices.
    slack_ = std::min(1.2, std::sqrt(250.0 / graph.vertexCount())) *
             std::max({0.3, 1 - 1 / skew_, tininess_});
}

Sorting Recipe::at(double share) const {
    const double ease = 1 / (skew_ * locality_);
    // In a small world with hubs, tight clusters would cost the most stress.
    const double hubHold =
        std::pow(std::min(skew_, 3.0), std::clamp(2.5 * (crowding_ - 1.2), 0.0, 0.5));
    return {
        .repulsion =
            easedBetween(0.07 * ease / std::sqrt(crowding_), 0.21 * ease / crowding_, share),
        .tension = easedBetween(0.025, 0.005, share),
        .slack = static_cast<float>(slack_ * share),
        .rate = easedBetween(9, 2, share) * static_cast<float>(1 - 0.85 * tininess_),
        .give = 1 - tininess_,
        .hold = static_cast<float>((0.035 * square(crowding_) * hubHold + tininess_) / locality_)};
}

float easedBetween(double first, double last, double share) {
    return static_cast<float>(first * std::pow(last / first, share));
}

}  // namespace strata
