#pragma once

#include <cstdint>
#include <span>

#include "core/kernels/lanes.h"
#include "core/support/stress_sums.h"

namespace strata {

/// Springs from every point to a few pivots, which stand for all the distant pairs of stress.
struct PivotSprings {
    const Matrix<std::uint16_t>& distances;  ///< A padded row for each pivot, in units.
    const Axes& places;                      ///< Where the pivots are.
    float unit = 1;
    float strength = 1;  ///< A spring of rest length d has the stiffness strength / d^2,
    float core = 1;      ///< but is no stiffer than one of this length.
    /// For each point, the longest rest length that counts. Null if all do.
    const float* reaches = nullptr;
};

/// Adds the springs' forces to the points from `begin` to `end`, and their stiffnesses to the row
/// of `forces` after the last axis. `begin` is a multiple of laneCount.
StressSums pullTowardsPivots(const PivotSprings& springs, const Axes& positions, std::size_t begin,
                             std::size_t end, Axes& forces);

}  // namespace strata
