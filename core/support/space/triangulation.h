#pragma once

#include <cstdint>
#include <limits>

#include "core/support/aligned_vector.h"
#include "core/support/progress.h"
#include "core/support/space/plane.h"

namespace strata {

/// One side of one triangle. Triangle t has the sides 3t, 3t + 1 and 3t + 2, anticlockwise.
using HalfEdge = std::uint32_t;
inline constexpr HalfEdge noHalfEdge = std::numeric_limits<HalfEdge>::max();

struct Triangulation {
    /// The given points, rounded to a fine grid, and then the four corners of a frame far outside.
    /// Their order keeps neighbours close in memory.
    AlignedVector<Vec2> points;
    AlignedVector<std::uint32_t> origins;  ///< Where each stood among the given, or after them.
    AlignedVector<std::uint32_t> starts;   ///< The point at which each half-edge starts.
    AlignedVector<HalfEdge> twins;         ///< The same side, backwards. The frame's have none.

    static HalfEdge next(HalfEdge side) { return side % 3 == 2 ? side - 2 : side + 1; }
    static HalfEdge previous(HalfEdge side) { return side % 3 == 0 ? side + 2 : side - 1; }
    std::uint32_t endOf(HalfEdge side) const { return starts[next(side)]; }
};

/// The Delaunay triangulation of finite points, in about linear time. It works in whole numbers, on
/// a grid of 2^26 steps a side, so no input is degenerate. Of points that round to one place, only
/// one is in any triangle.
Triangulation triangulate(std::span<const Vec2> points, const Progress& progress = {});

}  // namespace strata
