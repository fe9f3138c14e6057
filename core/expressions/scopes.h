#pragma once

#include "core/expressions/expression.h"
#include "core/graph/data/dataset.h"

namespace strata {

/// What an expression can name. These refer to `dataset`, and add to it the measures that are used.
Scope vertexScope(Dataset& dataset, const Progress& progress);
Scope edgeScope(Dataset& dataset, const Progress& progress);

}  // namespace strata
