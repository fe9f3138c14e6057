#pragma once

#include "core/graph/data/dataset.h"
#include "core/support/parameter.h"

namespace strata {

/// Turns each parameter that names a column into a choice among none, the dataset's columns and its
/// present value. A parameter for the edges is left out if they have no columns.
std::vector<Parameter> withColumnChoices(std::vector<Parameter> parameters, const Dataset& dataset,
                                         const Settings& settings);

}  // namespace strata
