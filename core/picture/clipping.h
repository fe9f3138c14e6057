#pragma once

#include <functional>

#include "core/picture/marks.h"

namespace strata {

/// Cuts a segment down to the part inside `bounds`. False if there is none.
bool clipSegment(Vec2& from, Vec2& to, const Rect& bounds);

/// A ring that within `bounds` is the same, and elsewhere runs along them.
Ring clipRing(Ring ring, const Rect& bounds);

/// Calls keep() for the parts of a curve that may touch `bounds`. None reaches far beyond them.
void clipCubic(const Cubic& curve, const Rect& bounds,
               const std::function<void(const Cubic&)>& keep);

/// The point of a curve for a `t` from 0 to 1.
inline Vec2 pointOn(const Cubic& curve, double t) {
    const double s = 1 - t;
    return s * s * s * curve[0] + 3 * s * s * t * curve[1] + 3 * s * t * t * curve[2] +
           t * t * t * curve[3];
}

bool touches(Vec2 centre, double radius, const Rect& bounds);

/// Whether a disc is so much larger than the view that Bézier curves would visibly miss its rim.
bool isHuge(const Disc& disc, Size view);

/// A polygon that within the view is the same as a huge disc.
Polygon outlineInView(const Disc& disc, Size view);

}  // namespace strata
