#include "core/support/space/plane.h"

namespace strata {

Rect boundsOf(std::span<const Vec2> points) {
    Rect bounds;
    for (const Vec2 point : points) bounds.include(point);
    return bounds;
}

double signedArea(const Ring& ring) {
    double sum = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        sum += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return sum / 2;
}

bool encloses(const Ring& ring, Vec2 point) {
    bool isInside = false;
    for (std::size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) {
        const Vec2 a = ring[before];
        const Vec2 b = ring[i];
        if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y))
            isInside = !isInside;
    }
    return isInside;
}

}  // namespace strata
