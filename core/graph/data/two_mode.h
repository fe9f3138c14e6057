#pragma once

#include "core/graph/data/dataset.h"
#include "core/graph/edge_list.h"

namespace strata {

/// The attribute, such as `mode`, that tells the sides of a two-mode graph. Null if none does.
const Attribute* sideColumnOf(const Dataset& dataset);

/// For each vertex, whether it is on the second side, if an attribute such as `mode` tells or no
/// source of an edge is also a target.
std::optional<std::vector<bool>> statedSidesOf(const Dataset& dataset);

/// For each vertex, whether it is on the second side of a two-mode graph. An attribute such as
/// `mode` tells, or else the `listed` edges, whose first source is on the first side. Throws Error
/// if the graph is not two-mode.
std::vector<bool> sidesOf(const Dataset& dataset, const EdgeList& listed);

/// What a common neighbour adds to the weight between two vertices of a projection.
enum class Counting {
    Full,        ///< 1.
    Fractional,  ///< 1 / (its degree - 1), so that it adds 1 in all to each of them (Newman, 2001).
};

/// The vertices of one side. Two are joined if they have neighbours in common.
Dataset projectOnSide(const Dataset& dataset, const std::vector<bool>& sides, bool keepsSecond,
                      Counting counting, const Progress& progress);

}  // namespace strata
