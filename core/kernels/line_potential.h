#pragma once

#include <array>
#include <span>

#include "core/kernels/lanes.h"

namespace strata {

using LineSamples = std::array<float, laneCount>;

/// For each t of `steps`, how much the sum of 1 / distance to all other points changes if point
/// `mover` goes to its position + t * direction. O(points).
LineSamples potentialAlongLine(const Axes& positions, std::size_t mover,
                               std::span<const float> direction, const LineSamples& steps,
                               float softening);

}  // namespace strata
