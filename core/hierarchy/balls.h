#pragma once

#include <vector>

#include "core/hierarchy/hierarchy.h"
#include "core/support/matrix.h"

namespace strata {

/// Where the vertices or aggregates of one level are, and how much room each takes.
struct Balls {
    Balls() = default;
    Balls(std::size_t count, std::size_t dimension) : centres(count, dimension), radii(count) {}

    Points centres;
    std::vector<double> radii;
};

/// Balls for the vertices of any layout: each reaches part of the way to its near neighbours.
Balls ballsAroundVertices(const GraphView& graph, Points positions);

/// For each part, a close ball around its members' balls. These nest, but siblings may overlap.
Balls ballsAroundMembers(const Balls& members, const Partition& partition);

/// Balls for the aggregates of a level, whose areas (or volumes) follow their sizes. They are as
/// large as lets most lie side by side, and together no larger than a picture of this `spread`.
Balls ballsBySize(const Hierarchy& hierarchy, std::size_t level, Points centres, double spread);

}  // namespace strata
