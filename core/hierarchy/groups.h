#pragma once

#include <string>
#include <vector>

#include "core/hierarchy/hierarchy.h"

/// A hierarchy's groups are what the default colours and the measure `community` show.
namespace strata {

/// For each aggregate of a level, whether it lies in a tiny component. None does if the graph has
/// no edges at all, or if it has own groups.
std::vector<bool> areInTinyComponents(const Hierarchy& hierarchy, std::size_t level);

/// The group level, or the top one of several levels of own groups.
std::size_t coarsestGroupLevel(const Hierarchy& hierarchy);

/// Whether it has own groups, and they are more than single vertices.
bool gathersOwnGroups(const Hierarchy& hierarchy);

/// What one aggregate of a level is called: "Community" or "Group".
const char* termForLevel(const Hierarchy& hierarchy, std::size_t level);

/// Such as "12 communities" or "140 groups".
std::string countOnLevel(const Hierarchy& hierarchy, std::size_t level);

double modularityOfGroups(const Hierarchy& hierarchy);

/// For each input vertex, its group. That is its aggregate on the group level, unless those are no
/// better than chance. Then all but the tiny components are one group.
std::vector<Vertex> groupsOf(const Hierarchy& hierarchy);

/// What a person should know about the groups, or an empty string.
std::string noteOnGroups(const Hierarchy& hierarchy);

}  // namespace strata
