#pragma once

#include "core/layout/auto/recipe.h"
#include "core/layout/method.h"

namespace strata {

struct AutoOptions {
    Effort effort = Effort::Normal;
    double locality = 1;
};

/// Sparse stress finds the global shape. Then t-SNE's forces sort out the neighbourhoods, while a
/// weak pull towards the pivots holds that shape. An iteration is O(edges + n log n).
std::unique_ptr<Solver> makeAutoSolver(const AutoOptions& options);

Method autoMethod();

}  // namespace strata
