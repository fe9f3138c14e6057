#pragma once

#include <cstdint>
#include <span>

#include "core/kernels/lanes.h"
#include "core/support/space/stress_sums.h"

namespace strata {

/// One pivot's distances to all points, in whole units, and padded for the lanes. One of the two
/// arrays is empty: a small world's hops fit in bytes, which halves the largest table of a layout.
struct DistanceRow {
    float unit = 1;
    AlignedVector<std::uint8_t> narrow{};
    AlignedVector<std::uint16_t> wide{};

    float operator[](std::size_t point) const {
        return unit * static_cast<float>(wide.empty() ? narrow[point] : wide[point]);
    }
};

/// Springs from every point to a few pivots, which stand for all the distant pairs of stress.
struct PivotSprings {
    std::span<const DistanceRow> distances;
    const Axes& places;  ///< Where the pivots are.
    float stretch = 1;   ///< A rest length is a distance times this.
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
