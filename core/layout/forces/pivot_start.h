#pragma once

#include "core/layout/forces/pivots.h"

namespace strata {

/// A first layout from the pivots' distances alone, at their scale.
///
/// A small world gets classical scaling (Brandes and Pich, 2007). That would press the narrow parts
/// of a mesh flat, and they would open with twists. So a wide graph has its pivots annealed among
/// themselves, and each vertex put among the nearest of them.
void layOutFromPivots(const Pivots& pivots, std::size_t dimension, Seed seed, Axes& positions);

}  // namespace strata
