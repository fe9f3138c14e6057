#include "core/picture/clipping.h"

#include <algorithm>
#include <cmath>

namespace strata {

bool clipSegment(Vec2& from, Vec2& to, const Rect& bounds) {
    // Liang and Barsky: narrow the span of t in from + t * step, one axis after the other.
    const Vec2 step = to - from;
    double enter = 0;
    double leave = 1;
    const auto narrow = [&](double start, double end, double low, double high) {
        if (std::max(start, end) < low || std::min(start, end) > high) return false;
        if (std::min(start, end) >= low && std::max(start, end) <= high) return true;
        const double atLow = (low - start) / (end - start);
        const double atHigh = (high - start) / (end - start);
        enter = std::max(enter, std::min(atLow, atHigh));
        leave = std::min(leave, std::max(atLow, atHigh));
        return enter <= leave;
    };
    if (!narrow(from.x, to.x, bounds.low.x, bounds.high.x) ||
        !narrow(from.y, to.y, bounds.low.y, bounds.high.y)) {
        return false;
    }
    to = from + leave * step;
    from += enter * step;
    return true;
}

Ring clipRing(Ring ring, const Rect& bounds) {
    // Sutherland and Hodgman: cut along one side after the other.
    const auto cut = [&ring](double Vec2::*axis, double limit, double inward) {
        const auto insetOf = [&](Vec2 point) { return inward * (point.*axis - limit); };
        Ring kept;
        for (std::size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) {
            const double from = insetOf(ring[before]);
            const double to = insetOf(ring[i]);
            if ((from < 0) != (to < 0))
                kept.push_back(ring[before].towards(ring[i], from / (from - to)));
            if (to >= 0) kept.push_back(ring[i]);
        }
        ring = std::move(kept);
    };
    for (const auto axis : {&Vec2::x, &Vec2::y}) {
        cut(axis, bounds.low.*axis, 1);
        cut(axis, bounds.high.*axis, -1);
    }
    return ring;
}

void clipCubic(const Cubic& curve, const Rect& bounds,
               const std::function<void(const Cubic&)>& keep) {
    const Rect hull = boundsOf(curve);
    if (hull.intersection(bounds).isEmpty()) return;
    if (!(hull.size().longSide() > 1.5 * bounds.size().longSide())) return keep(curve);
    // De Casteljau's halves.
    const Vec2 first = (curve[0] + curve[1]) / 2;
    const Vec2 middle = (curve[1] + curve[2]) / 2;
    const Vec2 last = (curve[2] + curve[3]) / 2;
    const Vec2 joint = (first + 2 * middle + last) / 4;
    clipCubic({curve[0], first, (first + middle) / 2, joint}, bounds, keep);
    clipCubic({joint, (middle + last) / 2, last, curve[3]}, bounds, keep);
}

bool touches(Vec2 centre, double radius, const Rect& bounds) {
    return bounds.contains(centre) || bounds.distanceTo(centre) <= radius;
}

bool isHuge(const Disc& disc, Size view) {
    return disc.radius > view.longSide() && disc.radius > view.diagonal();
}

Polygon outlineInView(const Disc& disc, Size view) {
    const Vec2 middle = view.middle();
    const double reach = 0.55 * view.diagonal();
    const Vec2 outward = middle - disc.centre;
    const double apart = outward.length();
    Ring ring;
    if (apart + reach < disc.radius) {
        for (const Vec2 corner : {Vec2{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})
            ring.push_back(middle + reach * corner);
    } else {
        // The arc that faces the view, closed by a detour that passes behind the view.
        constexpr int segments = 96;
        const double facing = std::atan2(outward.y, outward.x);
        const double halfAngle = std::asin(reach / disc.radius);
        for (int i = 0; i <= segments; ++i) {
            const double angle = facing + halfAngle * (2.0 * i / segments - 1);
            ring.push_back(disc.centre + disc.radius * Vec2{std::cos(angle), std::sin(angle)});
        }
        const Vec2 inward = -2 * reach / apart * outward;
        ring.insert(ring.end(), {ring.back() + inward, ring.front() + inward});
    }
    return {{std::move(ring)}, disc.fill, disc.rim, Rules::rimWidth};
}

}  // namespace strata
