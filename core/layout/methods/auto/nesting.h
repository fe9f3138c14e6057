#pragma once

#include <vector>

#include "core/layout/forces/force_engine.h"
#include "core/layout/solver.h"

namespace strata {

/// The aggregates that a problem's vertices lie in, numbered so that the members of each are
/// consecutive. Tier 0 is the vertices themselves, and the last tier is one aggregate of them all.
class Nesting {
public:
    struct Tier {
        std::size_t level = 0;         ///< How far above the problem's own level of the hierarchy.
        AlignedVector<float> sizes;    ///< In input vertices.
        std::size_t highestLevel = 0;  ///< As `level`, for the last level with the same aggregates.
        std::vector<Vertex> aggregates{};  ///< Their numbers on that level. Empty on tier 0.
        /// For each aggregate, the strength of a further tether to its centroid. Often empty.
        std::vector<float> cohesions{};
        AlignedVector<Vertex> parents{};
        /// Where each aggregate's members begin in the tier below, and then their end.
        std::vector<Vertex> firstMembers{};

        Vertex count() const { return static_cast<Vertex>(sizes.size()); }
    };

    Nesting() = default;
    /// `order` lists the problem's vertices by their ranks.
    Nesting(const Problem& problem, std::span<const Vertex> order);

    /// The highest tier that has more than one aggregate.
    std::size_t top() const { return tiers_.size() - 2; }
    const Tier& operator[](std::size_t tier) const { return tiers_[tier]; }

    /// Sizes over their mean.
    void setMasses(std::size_t tier, std::span<float> masses) const;
    /// The aggregate on `tier` that holds a vertex of tier 0.
    Vertex ancestorOf(Vertex v, std::size_t tier) const {
        for (std::size_t below = 0; below < tier; ++below) v = tiers_[below].parents[v];
        return v;
    }
    /// On how many tiers above their own two aggregates of a `tier` lie in different ones.
    std::size_t cutsBetween(Vertex a, Vertex b, std::size_t tier) const {
        std::size_t cuts = 0;
        for (const Tier* on = &tiers_[tier]; (a = on->parents[a]) != (b = on->parents[b]); ++on)
            ++cuts;
        return cuts;
    }

    /// The centroids of the tier `above`, from the `positions` on a lower `tier`.
    Axes centroidsOn(std::size_t above, std::size_t tier, const Axes& positions) const;

    /// Gives each aggregate of the hierarchy's group level the cohesion cohesionOf(aggregate).
    /// Returns its mean over the input vertices.
    double bindGroups(const Problem& problem, const std::function<double(Vertex)>& cohesionOf);

    /// Draws each vertex of a tier to the centroids of its ancestors from tier 2 up, by `strength`
    /// over the ancestor's mass, and by `gravity` for the last. The result lasts until the next
    /// call.
    Tethers tethers(std::size_t tier, const Axes& positions, double strength, double gravity);

private:
    /// The centroids of the tier above the one whose `positions` are given.
    void findCentroids(std::size_t tier, const Axes& positions, Axes& centroids) const;

    std::vector<Tier> tiers_;
    std::vector<Axes> anchors_;  ///< By tier.
};

}  // namespace strata
