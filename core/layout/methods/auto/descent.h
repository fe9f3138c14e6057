#pragma once

#include "core/layout/methods/auto/group_cells.h"
#include "core/layout/methods/auto/homes.h"
#include "core/layout/methods/auto/nesting.h"
#include "core/layout/methods/auto/recipe.h"

namespace strata {

/// Lays out the coarse tiers of a map from the top down, each from the one above it.
class Descent {
public:
    struct Task {
        Nesting& nesting;
        std::span<const SpringTable> springs;  ///< By tier.
        const AutoConstants& constants;
        Effort effort;
        double locality;
        Seed seed;
        double gravity;
        GroupCells* cells = nullptr;
        const Homes* homes = nullptr;
    };

    /// Puts the top tier into `engine`: at the centroids of the vertices' positions there if
    /// `isPlaced`, or else at its homes or in the best of several tries.
    Descent(const Task& task, bool isPlaced, ForceEngine& engine);

    /// The tier that is in the engine.
    std::size_t tier() const { return tier_; }
    int iterationsLeft() const;
    /// How much the engine's positions will grow on their way to tier 0.
    double growthLeft() const { return growthBetween(tier_, 0); }

    /// One iteration, on the next tier if this one has had its own.
    Findings step(ForceEngine& engine);
    /// Leaves the vertices in the engine, each near its aggregate.
    void finish(ForceEngine& engine);

private:
    int iterationsOn(std::size_t tier) const;
    double growthBetween(std::size_t above, std::size_t below) const;
    Findings iterate(ForceEngine& engine, double share) const;
    void layOutTop(ForceEngine& engine) const;
    void goDown(ForceEngine& engine);
    double spreadOfHomes() const;
    void findPulls();

    Task task_;
    std::size_t tier_;
    int iteration_ = 0;
    Axes pulls_;  ///< Towards the homes, if there are any.
};

/// The root mean square distance from the centre at which a map of `count` vertices is about in
/// balance.
double usualMapSpread(Vertex count);

}  // namespace strata
