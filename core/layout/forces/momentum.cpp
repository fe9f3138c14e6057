#include "core/layout/forces/momentum.h"

#include <algorithm>

namespace strata {
namespace {

constexpr int unitGain = 16;

void adaptGains(const float* forces, const float* velocities, float mostGain,
                std::span<std::uint8_t> gains) {
    const int most = std::min(static_cast<int>(mostGain * unitGain), int{UINT8_MAX});
    std::uint8_t* const values = gains.data();
#pragma omp simd
    for (std::size_t v = 0; v < gains.size(); ++v) {
        const int risen = values[v] + 3;
        const int fallen = (values[v] * 13 + 15) / 16 - (values[v] > 2 ? 1 : 0);
        values[v] = static_cast<std::uint8_t>(
            forces[v] * velocities[v] > 0 ? (risen > most ? most : risen) : fallen);
    }
}

}  // namespace

void Momentum::reset(Vertex count, std::size_t dimension, std::span<const std::uint8_t> pinned) {
    velocities_.reset(count, dimension);
    gains_.reset(dimension, count);
    std::ranges::fill(gains_.values(), unitGain);
    pinned_ = pinned;
}

double Momentum::step(const Axes& positions, const Axes& forces, const Pace& pace, Vertex begin,
                      Vertex end, Axes& moved) {
    const float rate = pace.rate / unitGain;
    const float inertia = pace.inertia;
    const float most = pace.longestStep;
    const std::size_t dimension = positions.dimension();
    const float* stiffnesses = forces[dimension];
    double squaredSteps = 0;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        const float* force = forces[axis];
        const float* from = positions[axis];
        float* velocity = velocities_[axis];
        float* to = moved[axis];
        if (pace.mostGain > 1)
            adaptGains(force + begin, velocity + begin, pace.mostGain,
                       gains_[axis].subspan(begin, end - begin));
        const std::uint8_t* gains = gains_[axis].data();
#pragma omp simd
        for (std::size_t v = begin; v < end; ++v) {
            const float wanted = inertia * velocity[v] +
                                 rate * static_cast<float>(gains[v]) * force[v] / stiffnesses[v];
            velocity[v] = wanted > most ? most : wanted < -most ? -most : wanted;
        }
        for (std::size_t v = begin; v < end && !pinned_.empty(); ++v) {
            if (pinned_[v] != 0) velocity[v] = 0;
        }
        float squares = 0;
#pragma omp simd reduction(+ : squares)
        for (std::size_t v = begin; v < end; ++v) {
            to[v] = from[v] + velocity[v];
            squares += velocity[v] * velocity[v];
        }
        squaredSteps += squares;
    }
    return squaredSteps;
}

}  // namespace strata
