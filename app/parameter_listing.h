#pragma once

#include <span>
#include <string>

#include "core/io/json_tree.h"
#include "core/support/parameter.h"

namespace strata {

/// Two indented lines for each parameter: its default and range, and its help.
std::string listParameters(std::span<const Parameter> parameters);

Json parametersAsJson(std::span<const Parameter> parameters);

}  // namespace strata
