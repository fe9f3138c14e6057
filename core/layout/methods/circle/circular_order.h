#pragma once

#include "core/hierarchy/hierarchy.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

/// The input vertices in their order around a circle, with few crossings. The hierarchy is ordered
/// from the top down by circular sifting (Baur and Brandes, 2004). Own groups stay in one run each.
std::vector<Vertex> circularOrderOf(const Hierarchy& hierarchy, Seed seed,
                                    const Progress& progress);

/// The pairs of edges that cross if the vertices lie on a circle in this order. O(edges log n).
double circularCrossings(const GraphView& graph, std::span<const Vertex> order);

}  // namespace strata
