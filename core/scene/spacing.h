#pragma once

#include "core/scene/look/look.h"

namespace strata {

/// How the vertices of a small, flat graph are drawn so that no two discs overlap.
struct Spacing {
    /// The layout's balls, with crowded vertices nudged apart.
    std::shared_ptr<const Balls> balls;
    double usualRadius = 1;     ///< In the layout's units.
    std::vector<double> rooms;  ///< The largest radius that each vertex may have.
};

/// If the vertices may not move, crowded ones only shrink. O(vertices^2).
Spacing spaceOut(const Snapshot& snapshot, const Look& look, bool mayMove);

}  // namespace strata
