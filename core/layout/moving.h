#pragma once

#include <span>

#include "core/layout/layout.h"
#include "core/support/space/geometry.h"

/// Changes to a finished snapshot. Each returns a new one, in which every grown ball still lies
/// inside its parent.
namespace strata {

/// With other balls on one level. What is inside each ball moves and scales with it. A grown ball
/// above is refitted only if a member would stick out, and any other follows its members' centroid.
Snapshot withLevel(const Snapshot& snapshot, std::size_t level, Balls balls);

/// With some vertices or aggregates of a level put at `centres`, which has a row for each.
Snapshot withCentres(const Snapshot& snapshot, std::size_t level, std::span<const Vertex> nodes,
                     const Points& centres);

/// With the pinned vertices put at their `positions`.
Snapshot withPinsAt(const Snapshot& snapshot, const Pins& pins, const Points& positions);

/// Scaled, turned and moved as a whole, so that its vertices lie nearest to `positions`.
Snapshot scaledAndTurnedTo(const Snapshot& snapshot, const Points& positions);

/// Whether blended() can join the two.
bool canBlend(const Snapshot& from, const Snapshot& to);

/// `share` of the way from one snapshot to the other.
Snapshot blended(const Snapshot& from, const Snapshot& to, double share);

}  // namespace strata
