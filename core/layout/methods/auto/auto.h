#pragma once

#include "core/layout/method.h"
#include "core/layout/methods/auto/favour.h"
#include "core/layout/methods/auto/recipe.h"

namespace strata {

struct AutoOptions {
    Effort effort = Effort::Normal;
    Favour favour = Favour::Auto;
    double locality = 1;
    AutoConstants constants{};
    bool drawsDiagrams = true;
};

/// Finds a start, and then refines it with t-SNE's forces. For a layout by distances, the start is
/// sparse stress, and a weak pull towards the pivots keeps its shape. For a map, the start comes
/// down the hierarchy, and a weak pull keeps each aggregate together. A graph between the two gets
/// a blend. A map of vectors starts from their distances, and is weakly held to those. An iteration
/// is O(edges + n log n).
std::unique_ptr<Solver> makeAutoSolver(const AutoOptions& options);

Layout layOutAutomatically(LayoutJob& job, AutoOptions options);

Method autoMethod();

}  // namespace strata
