#pragma once

#include "core/graph/partition.h"
#include "core/layout/solver.h"

namespace strata {

/// Moves components that were laid out apart so that they lie side by side, in the first two axes
/// and in the shape of the problem's page. Tiny components go in a block at one corner, and shrink
/// if they would take much of the picture. If `resizes`, every component gets room by its size.
void packComponents(const Problem& problem, const Partition& components, bool resizes,
                    Points& positions);

/// Whether nearly all of the other components lie outside the largest in the problem's start.
bool startsApart(const Problem& problem, const Partition& components);

/// Gives each component the place, turn and size that it has in the problem's start.
void returnComponents(const Problem& problem, const Partition& components, Points& positions);

}  // namespace strata
