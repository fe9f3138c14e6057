#pragma once

#include <span>

#include "core/graph/graph.h"

namespace strata {

/// Moves single vertices to neighbouring aggregates where that raises modularity, which mends the
/// matching's early mistakes. No aggregate empties or grows past `mostMembers`. Labels are below
/// `aggregates`. Returns how many moved. O(edges).
std::size_t moveBetweenAggregates(const GraphView& graph, std::span<Vertex> labels,
                                  Vertex aggregates, Vertex mostMembers);

}  // namespace strata
