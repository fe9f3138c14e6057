#pragma once

#include "core/steps/step.h"

namespace strata {

/// A row of this kind holds a group's name and the id of one member. With no id, it means all of
/// the own group of that name.
inline constexpr const char* collapseKind = "collapse";
/// For the finest own groups.
inline constexpr const char* collapseAllKind = "collapse-all";

/// Throws the UsageError for a name that is none of the `known` ones.
[[noreturn]] void refuseGroupName(const std::string& name, std::span<const std::string> known);

/// Whether a collapse names a group without listing its members.
bool namesGroupsAlone(const Step& step);

}  // namespace strata
