#include "core/layout/forces/momentum.h"

#include <algorithm>
#include <cmath>

#include "core/support/geometry.h"

namespace strata {

void Momentum::step(const Axes& positions, const Axes& forces, const Pace& pace, Vertex begin,
                    Vertex end, Axes& moved) {
    const auto [rate, inertia, longestStep] = pace;
    const std::size_t dimension = positions.dimension();
    const float* stiffnesses = forces[dimension];
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        const float* force = forces[axis];
        const float* from = positions[axis];
        float* velocity = velocities_[axis];
        float* to = moved[axis];
        const float most = longestStep;
        const float kept = inertia;
        const float gain = rate;
#pragma omp simd
        for (std::size_t v = begin; v < end; ++v) {
            const float wanted = kept * velocity[v] + gain * force[v] / stiffnesses[v];
            velocity[v] = wanted > most ? most : wanted < -most ? -most : wanted;
            to[v] = from[v] + velocity[v];
        }
        for (std::size_t v = begin; v < end && !pinned_.empty(); ++v) {
            if (pinned_[v] != 0) to[v] = from[v];
        }
    }
}

}  // namespace strata
