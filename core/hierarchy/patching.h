#pragma once

#include <optional>

#include "core/hierarchy/hierarchy.h"

namespace strata {

/// The levels of an earlier version of a graph, changed no more than they must be: a new vertex
/// joins the aggregates of a neighbour, and an aggregate that has fallen apart is split. Aggregates
/// keep their numbers where they can. `rows` gives each vertex's index in the earlier graph, or
/// noVertex.
///
/// Absent if the graph has changed so much that its communities should be found again, unless it
/// `takesAnyChange`. O(edges).
std::optional<Hierarchy> patchedHierarchy(std::shared_ptr<const Graph> graph,
                                          const Hierarchy& earlier, std::span<const Vertex> rows,
                                          bool takesAnyChange = false);

}  // namespace strata
