#pragma once

#include <span>
#include <vector>

#include "core/support/space/plane.h"

/// Convex cells, which a tree map divides among the subtrees.
namespace strata {

/// A convex polygon that turns anticlockwise. Its first corner is its apex, where a subtree enters.
using Cell = Ring;

/// Divides a cell by rays from its apex, into areas in the proportions of `shares`.
std::vector<Cell> fanOf(const Cell& cell, std::span<const double> shares);

/// The part of a cell on one side of a line that runs from a cell's apex to its far side. Places
/// along the line are counted from the apex.
class Flank {
public:
    /// `half` is that side of the cell. `ahead` is the line's direction, and `side` is 1 on its
    /// left and -1 on its right.
    Flank(const Cell& half, Vec2 ahead, double side, double length);

    /// The area from the apex up to a place.
    double areaTo(double place) const;
    /// The inverse of areaTo().
    double placeAt(double area) const;
    /// The part between two places, with its apex on the line.
    Cell slab(double begin, double end, double apex) const;

private:
    double breadthAt(double place) const;

    Vec2 origin_;
    Vec2 ahead_;
    double side_;
    std::vector<Vec2>
        rim_;  ///< Its corners, as a place and a breadth, in the order of their places.
};

}  // namespace strata
