#pragma once

#include <string>
#include <string_view>

#include "core/support/parameter.h"

/// Several choices in one setting, as "key=value;key=value". A backslash keeps the next character.
namespace strata {

/// Throws UsageError if a part has no equals sign.
Settings parseAssignments(std::string_view text);

std::string spellAssignments(const Settings& assignments);

}  // namespace strata
