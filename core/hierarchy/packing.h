#pragma once

#include <span>

#include "core/support/matrix.h"

namespace strata {

/// Places balls of the given positive radii side by side about the origin, in the first two axes:
/// the few large ones tightly, and the rest in rings around them. O(n log n).
Points packBalls(std::span<const double> radii, std::size_t dimension);

}  // namespace strata
