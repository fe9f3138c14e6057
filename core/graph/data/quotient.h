#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// Vertices that are to be shown as one.
struct CollapsedGroup {
    std::string id;
    std::string label;
    std::vector<Vertex> members;  ///< In rising order, and at least one.
};

/// The dataset with each of these groups as one vertex, in the place of its first member. No vertex
/// may be in two.
///
/// The edges that then join the same two vertices the same way become one, with the sum of their
/// weights. Those inside a group go, and a column holds their weight. Another counts the members.
/// Any other value stays if all that were joined agree on it, and in the `pathColumns` as much of
/// a path as they share. O(edges log edges).
Dataset quotientOf(Dataset dataset, std::span<const CollapsedGroup> groups,
                   std::span<const std::string> pathColumns, const Progress& progress);

}  // namespace strata
