#pragma once

#include "core/graph/data/dataset.h"
#include "core/scene/look/style.h"

namespace strata {

/// Throws UsageError if its own colours or names are misspelt.
void checkStyle(const Style& style);

/// Throws UsageError for any of the `chosen` settings that could have no effect.
void checkApplies(const Settings& chosen, const Style& style, const Dataset& dataset);

}  // namespace strata
