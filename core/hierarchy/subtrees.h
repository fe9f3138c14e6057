#pragma once

#include <functional>
#include <optional>

#include "core/graph/rooted_forest.h"
#include "core/hierarchy/hierarchy.h"

namespace strata {

/// A hierarchy in which each aggregate is a subtree, less the aggregates that hang from it, and is
/// named after its root. `nameOf` gives an empty string for a vertex without a name, and such a
/// vertex is seldom made a root. Absent if the trees are too small to divide. O(vertices * levels).
std::optional<Hierarchy> buildSubtreeHierarchy(std::shared_ptr<const Graph> graph,
                                               const RootedForest& forest,
                                               const std::function<std::string(Vertex)>& nameOf,
                                               Grouping grouping);

}  // namespace strata
