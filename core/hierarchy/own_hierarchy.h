#pragma once

#include "core/hierarchy/own_groups.h"
#include "core/support/progress.h"

namespace strata {

/// A hierarchy whose top levels are these groups. Below them are the communities inside each group,
/// and their parts. Pieces of a group that no edge joins share an aggregate if their outside ties
/// are alike. So here an aggregate need not be connected. About O(edges).
Hierarchy buildOwnHierarchy(std::shared_ptr<const Graph> graph, const OwnGroups& groups,
                            double resolution, const Progress& progress);

}  // namespace strata
