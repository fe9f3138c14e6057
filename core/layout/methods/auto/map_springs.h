#pragma once

#include "core/layout/forces/spring_table.h"
#include "core/layout/methods/auto/nesting.h"

namespace strata {

/// The springs of a map, for each tier up to the top one. On tier 0 they are the edges, in their
/// order, and vertex i is the graph's `order`[i].
///
/// An edge's weight is multiplied by `cutDiscount` for each tier on which it joins two aggregates,
/// from tier 2 up. Those of tier 1 are smaller than many a neighbourhood, and would only be clumps.
/// Each vertex then shares out its mass among its edges, and a spring's strength is the mean of its
/// two shares. So every vertex has the same say, and a hub does not drag its leaves to the centre.
/// In a huge, dense graph, the edges between distant aggregates are sampled, unless it
/// `keepsAllEdges`.
std::vector<SpringTable> mapSprings(const GraphView& graph, std::span<const Vertex> order,
                                    const Nesting& nesting, double cutDiscount, bool keepsAllEdges,
                                    const Progress& progress);

}  // namespace strata
