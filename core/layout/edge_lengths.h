#pragma once

#include <vector>

#include "core/layout/solver.h"

namespace strata {

/// What sets an edge's ideal length.
enum class Lengths { Hops, Weight, InverseWeight };

/// Fills `lengths` with one for each arc, at a mean of 1, or leaves it empty if all are 1. On a
/// coarse level an edge is as long as its two aggregates are wide, whatever `kind` says.
void findEdgeLengths(const Problem& problem, Lengths kind, std::vector<float>& lengths);

/// Turns distances into the 16-bit units in which tables keep them. Hops stay exact if they fit.
class DistanceUnits {
public:
    /// `fromOneVertex` holds any one vertex's distances. They bound all others.
    DistanceUnits(std::span<const float> fromOneVertex, bool areHops);

    float unit() const { return unit_; }
    /// About the longest distance. Pairs with no path between them count as this far apart.
    float diameter() const { return diameter_; }
    /// The longest distance from the one vertex.
    float farthest() const { return farthest_; }

    /// Makes the unit large enough that the one vertex's distances take at most so many.
    void coarsenTo(float steps) { unit_ = std::max(unit_, farthest_ / steps); }

    std::uint16_t operator()(float distance) const {
        if (distance == 0) return 0;
        return static_cast<std::uint16_t>(std::clamp(
            (distance > mostFinite ? diameter_ : distance) / unit_ + 0.5F, 1.0F, 65535.0F));
    }

private:
    static constexpr float mostFinite = 1e30F;
    float diameter_ = 1;
    float farthest_ = 1;
    float unit_ = 1;
};

}  // namespace strata
