#pragma once

#include "core/scene/frame_request.h"

/// Where the short motions between two pictures start.
namespace strata {

/// The most nodes that are shown on their way. More could not be painted quickly enough.
inline constexpr Vertex mostInMotion = 50'000;

/// A snapshot that blended() can join to `to`, which is complete, and that looks as `from` does
/// through a camera with the turn `before`, when seen through one with the turn `after`. It has the
/// size and the middle of `to`. Both are of one graph. If `from` has no hierarchy, the vertices
/// start near their aggregates.
Snapshot startOfMorph(const Snapshot& from, const Camera& before, const Snapshot& to,
                      const Camera& after);

/// With the moving nodes `share` of the way out from the centres of their aggregates on `above`.
Moves openedBy(const Snapshot& snapshot, std::shared_ptr<const MovingNodes> moving,
               std::size_t above, double share);

}  // namespace strata
