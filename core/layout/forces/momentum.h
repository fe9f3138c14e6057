#pragma once

#include <cstdint>
#include <span>

#include "core/graph/graph.h"
#include "core/kernels/lanes.h"

namespace strata {

/// Gradient descent with momentum, in which each vertex's force is divided by its stiffness, so
/// that hubs and leaves are stable at one rate.
class Momentum {
public:
    struct Pace {
        float rate = 1;  ///< The learning rate.
        float inertia = 0.85F;
        float longestStep = 1e30F;
        /// Above 1, each coordinate has a gain of up to this much on its rate, which grows while
        /// its force keeps its sign (Jacobs, 1988).
        float mostGain = 1;
    };

    void reset(Vertex count, std::size_t dimension, std::span<const std::uint8_t> pinned);

    /// `forces` has the stiffnesses as its row after the last axis. Only the vertices from `begin`
    /// to `end` are written to `moved`. Returns the sum of their squared steps.
    double step(const Axes& positions, const Axes& forces, const Pace& pace, Vertex begin,
                Vertex end, Axes& moved);

private:
    Axes velocities_;
    /// In sixteenths. A byte is enough, and a large layout has no memory to spare.
    Matrix<std::uint8_t> gains_;
    std::span<const std::uint8_t> pinned_;
};

}  // namespace strata
