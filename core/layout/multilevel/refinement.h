#pragma once

#include <vector>

#include "core/hierarchy/sibling_balls.h"
#include "core/layout/multilevel/multilevel.h"

namespace strata {

/// Gives radii to the siblings whose centres `family` holds. `sizes` counts their input vertices.
void growSiblings(SiblingBalls& family, std::span<const Vertex> sizes,
                  const MultilevelOptions& options, Packing packing);

struct Refinement {
    const Hierarchy& hierarchy;
    std::size_t level;     ///< The level to place.
    const Balls& parents;  ///< The level above it.
    const MultilevelOptions& options;
    const SolverFactory& base;
    Seed seed;
    const Progress& progress;
};

struct Refined {
    Balls balls;
    /// For each local iteration, the root of the sum of the aggregates' squared values.
    std::vector<double> values;
};

/// Lays out the members of every aggregate inside its ball, all aggregates in parallel.
Refined refine(const Refinement& task);

}  // namespace strata
