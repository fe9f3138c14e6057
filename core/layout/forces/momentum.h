#pragma once

#include <cstdint>
#include <span>

#include "core/kernels/lanes.h"
#include "core/layout/solver.h"

namespace strata {

/// Gradient descent with momentum, in which each vertex's force is divided by its stiffness, so
/// that hubs and leaves are stable at one rate.
class Momentum {
public:
    struct Pace {
        float rate = 1;
        float inertia = 0.85F;
        float longestStep = 1e30F;
    };

    void reset(const Problem& problem) {
        velocities_.reset(problem.graph.vertexCount(), problem.dimension);
        pinned_ = problem.pinned;
    }

    /// `forces` has the stiffnesses as its row after the last axis. Only the vertices from `begin`
    /// to `end` are written to `moved`.
    void step(const Axes& positions, const Axes& forces, const Pace& pace, Vertex begin, Vertex end,
              Axes& moved);

private:
    Axes velocities_;
    std::span<const std::uint8_t> pinned_;
};

}  // namespace strata
