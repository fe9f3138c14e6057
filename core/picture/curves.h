#pragma once

#include <span>
#include <vector>

#include "core/picture/marks.h"

namespace strata {

/// An arc that turns clockwise on the screen. `bend` is how far its control point lies off the
/// straight line, as a share of that line's length.
Cubic arcBetween(Vec2 from, Vec2 to, double bend);

/// Appends the uniform cubic B-spline that begins and ends on the first and last of its `guides`.
void appendSpline(std::span<const Vec2> guides, std::vector<Cubic>& course);

/// Appends a piece from each of the `knots` to the next. Each piece leaves and reaches its knots
/// along `flow`, which is a unit vector, or is straight if that is zero. Two such courses between
/// the same two lines across the flow cross exactly when straight ones would.
void appendCourse(std::span<const Vec2> knots, Vec2 flow, std::vector<Cubic>& course);

/// Cuts off the end of a course that lies within `radius` of `target`. Its start must lie outside.
void shortenTo(double radius, Vec2 target, std::vector<Cubic>& course);

/// The part of a curve between two values of its parameter.
Cubic partOf(const Cubic& curve, double begin, double end);

/// Lines that stray at most a fifth of a pixel from some curves.
struct Flattened {
    std::vector<Line> lines;
    std::vector<std::size_t> offsets{0};  ///< Where each curve's lines begin, and then their count.
};

/// `scale` is the pixels to a logical pixel.
Flattened flatten(std::span<const Curve> curves, double scale);

/// The edge whose handle passes nearest to a point, if that is within `reach`.
std::optional<EdgeKey> edgeNear(std::span<const Handle> handles, Vec2 point, double reach);

/// Douglas and Peucker's thinning: no dropped point is further than `tolerance` from what is left.
Ring simplified(const Ring& ring, double tolerance);

}  // namespace strata
