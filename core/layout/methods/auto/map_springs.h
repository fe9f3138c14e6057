#pragma once

#include "core/layout/forces/spring_table.h"
#include "core/layout/methods/auto/nesting.h"

namespace strata {

/// Whether springs for all edges would take most of the time and the memory of a map.
bool isHugeAndDense(const GraphView& graph);

/// The springs of a map, for each tier up to the top one. On tier 0 they are the edges, in their
/// order, and vertex i is the graph's `order`[i].
///
/// An edge's weight is multiplied by `cutDiscount` for each tier on which it joins two aggregates,
/// from tier 2 up. Those of tier 1 are smaller than many a neighbourhood, and would only be clumps.
/// Each vertex then shares out its mass among its edges, and a spring's strength is the mean of its
/// two shares. So every vertex has the same total pull, and a hub does not drag its leaves to the
/// centre. If it `samplesEdges`, a vertex keeps only about 16 of those that leave its aggregate on
/// tier 2.
std::vector<SpringTable> mapSprings(const GraphView& graph, std::span<const Vertex> order,
                                    const Nesting& nesting, double cutDiscount, bool samplesEdges,
                                    const Progress& progress);

}  // namespace strata
