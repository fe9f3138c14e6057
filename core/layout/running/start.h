#pragma once

#include <cmath>
#include <functional>

#include "core/layout/solver.h"

/// The one policy by which every solver takes over a start.
namespace strata {

/// The size at which a solver wants to begin.
struct StartScale {
    /// The factor that would bring centred positions to that size. Null takes any size.
    std::function<double(const Points&)> factorFor{};
    /// A start that has a scale of its own keeps it while the factor lies between these.
    double leastKept = 0;
    double mostKept = HUGE_VAL;
};

/// Wants the farthest vertex at `radius`, whatever scale the start has.
StartScale withinRadius(double radius);

/// Overwrites `positions` with the problem's start, or else with random points. Coincident vertices
/// are parted, since no force between them has a direction. The start is then centred and brought
/// to the `wanted` size, unless vertices are pinned. Returns the factor by which it was scaled.
double takeStart(const Problem& problem, const StartScale& wanted, Points& positions);

/// Overwrites `positions` with the problem's start as it is, or with random points in the unit
/// ball.
void readStart(const Problem& problem, Points& positions);

/// Whether a row of a start holds a position. That of a new vertex holds NaN.
inline bool isPlaced(std::span<const double> position) {
    return !std::isnan(position[0]);
}

/// Gives each vertex that has no position one near its neighbours, working outwards from those that
/// have. A component that is wholly new goes beside the rest. Returns how many it placed.
Vertex placeNewVertices(const GraphView& graph, Seed seed, Points& positions);

}  // namespace strata
