#pragma once

#include "core/layout/methods/auto/nesting.h"

namespace strata {

/// Where the vertices of a map of vectors belong at the large scale, which their nearest neighbours
/// do not tell. Gravity then draws each vertex to its home, in place of the map's centre.
class Homes {
public:
    /// The problem must have vectors. `order` is that of the nesting.
    Homes(const Problem& problem, const Nesting& nesting, std::span<const Vertex> order,
          const Progress& progress);

    /// Those of a tier's aggregates, with this root mean square distance from the origin.
    Points on(std::size_t tier, double spread) const;

    /// Turns them to fit positions on tier 0.
    void turnToMatch(const Points& positions);

    /// The steady force that moves the target of a tier's `gravity` from the centre to the homes.
    Axes pullsOn(std::size_t tier, double spread, double gravity) const;

private:
    const Nesting& nesting_;
    Axes homes_;  ///< On tier 0, with a spread of 1.
};

}  // namespace strata
