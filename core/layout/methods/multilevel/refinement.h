#pragma once

#include <vector>

#include "core/hierarchy/sibling_balls.h"
#include "core/layout/methods/multilevel/multilevel.h"

namespace strata {

/// Balls for a level that was laid out as a whole. Each component acts as a parent, with a ball
/// whose volume is its size.
Balls growLevel(const Hierarchy& hierarchy, std::size_t level, const Points& positions,
                const MultilevelOptions& options);

struct Refinement {
    const Hierarchy& hierarchy;
    std::size_t level;     ///< The level to place.
    const Balls& parents;  ///< The level above it.
    const MultilevelOptions& options;
    const SolverFactory& base;
    Seed seed;
    const Progress& progress;

    /// The level's balls so far, to continue from. Null for a first placement.
    const Balls* current = nullptr;
    /// With `current`: if false, each aggregate's members keep their overall place and size, and
    /// are not fitted into its ball.
    bool regrowsBalls = true;
    /// With `current`: the only aggregates to touch, in rising order. Empty for all.
    std::span<const Vertex> only{};
};

struct Refined {
    Balls balls;
    /// For each local iteration, the root of the sum of the aggregates' squared values.
    std::vector<double> values;
};

/// Lays out the members of every aggregate inside its ball, all aggregates in parallel.
Refined refine(const Refinement& task);

}  // namespace strata
