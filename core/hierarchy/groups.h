#pragma once

#include <string>
#include <vector>

#include "core/hierarchy/hierarchy.h"

/// A hierarchy's groups are what the default colours and the measure `community` show.
namespace strata {

/// For each aggregate of the group level, whether it lies in a crumb. None does if the graph has no
/// edges at all.
std::vector<bool> crumbsOf(const Hierarchy& hierarchy);

/// For each input vertex, its group. That is its aggregate on the group level, unless those are no
/// better than chance. Then all but the crumbs are one group.
std::vector<Vertex> groupsOf(const Hierarchy& hierarchy);

/// What a person should know about the groups, or an empty string.
std::string noteOnGroups(const Hierarchy& hierarchy);

}  // namespace strata
