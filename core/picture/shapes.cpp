#include "core/picture/shapes.h"

#include <cmath>

namespace strata {

Ring cornersOf(VertexShape shape, Vec2 centre, double radius) {
    const StarPolygon& star = starOf(shape);
    const double step = std::numbers::pi / star.points;
    const bool isConvex = star.inner > std::cos(step) - 1e-6;
    Ring corners;
    for (int i = 0; i < 2 * star.points; i += isConvex ? 2 : 1) {
        const double angle = star.turn + step * i;
        corners.push_back(centre + radius * (i % 2 == 0 ? 1 : star.inner) *
                                       Vec2{std::sin(angle), -std::cos(angle)});
    }
    return corners;
}

double distanceOutside(VertexShape shape, Vec2 fromCentre, double radius) {
    if (shape == VertexShape::Circle) return fromCentre.length() - radius;
    const StarPolygon& star = starOf(shape);
    const double step = std::numbers::pi / star.points;
    // By symmetry, the point is moved between the tip on the x axis and the next inner corner.
    const double angle =
        std::abs(std::remainder(std::atan2(fromCentre.x, -fromCentre.y) - star.turn, 2 * step));
    const Vec2 fromTip =
        fromCentre.length() * Vec2{std::cos(angle), std::sin(angle)} - Vec2{radius, 0};
    const Vec2 side = star.inner * Vec2{std::cos(step), std::sin(step)} - Vec2{1, 0};
    return cross(fromTip, side) / side.length();
}

}  // namespace strata
