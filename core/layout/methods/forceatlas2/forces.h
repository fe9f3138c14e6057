#pragma once

#include <vector>

#include "core/kernels/attraction.h"
#include "core/kernels/repulsion.h"
#include "core/layout/methods/forceatlas2/forceatlas2.h"

namespace strata {

/// The forces of ForceAtlas2 on one problem.
class ForceAtlas2Forces {
public:
    void prepare(const Problem& problem, const ForceAtlas2Options& options);

    std::span<const float> masses() const { return masses_; }

    /// Makes the vertices discs, of this share of their full size. They start as points.
    void inflateDiscs(double share);

    /// The part that needs all positions at once. Call it before total().
    void repel(const Axes& positions);
    /// Sets the total forces on the vertices from `begin` to `end`.
    void total(const Axes& positions, Vertex begin, Vertex end, Axes& forces) const;

    /// The factor by which to scale centred `positions` so that the forces neither swell nor shrink
    /// the layout as a whole: the virial theorem, solved approximately.
    double balancingScale(const Axes& positions, Axes& scratch);

private:
    void prepareMasses(const Problem& problem);
    void prepareSprings(const Problem& problem);
    void prepareOrientation(const Problem& problem);

    ForceAtlas2Options options_;
    std::vector<float> masses_;
    double totalMass_ = 0;
    double meanWeight_ = 1;
    std::vector<float> strengths_;
    Springs springs_;
    RepulsionLaw law_;
    RepulsionField repulsion_;
    Axes field_;
    Axes orientation_;  ///< Each vertex's force at unit distance from the centre. May be empty.
    float guard_ = 1;   ///< The distance from the centre below which that force stops growing.
};

}  // namespace strata
