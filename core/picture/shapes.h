#pragma once

#include <array>
#include <cstdint>
#include <numbers>

#include "core/support/space/plane.h"

namespace strata {

/// The shapes of vertices, with those that are easiest to tell apart first.
enum class VertexShape : std::uint8_t {
    Circle,
    Square,
    Triangle,
    Diamond,
    Star,
    DownTriangle,
    Plus,
    Cross
};

/// Every shape but the circle is a regular star. A regular polygon is a star whose inner corners
/// lie on its sides.
struct StarPolygon {
    int points = 0;
    double turn = 0;   ///< Clockwise, from a point at the top, in radians.
    double inner = 1;  ///< The radius midway between two points, over theirs.
    double reach = 1;  ///< The points' radius, over that of a circle that looks as large.
};

inline constexpr std::array<StarPolygon, 8> starPolygons{{
    {},
    {4, std::numbers::pi / 4, std::numbers::sqrt2 / 2, 1.25},
    {3, 0, 0.5, 1.45},
    {4, 0, std::numbers::sqrt2 / 2, 1.25},
    {5, 0, 0.48, 1.45},
    {3, std::numbers::pi, 0.5, 1.45},
    {4, 0, 0.4, 1.5},
    {4, std::numbers::pi / 4, 0.4, 1.5},
}};

constexpr const StarPolygon& starOf(VertexShape shape) {
    return starPolygons[static_cast<std::size_t>(shape)];
}

/// The corners of any shape but the circle, with its tips at `radius`.
Ring cornersOf(VertexShape shape, Vec2 centre, double radius);

inline Ring cornersOf(const Rect& rect) {
    return {rect.low, {rect.high.x, rect.low.y}, rect.high, {rect.low.x, rect.high.y}};
}

/// How far a point lies outside of the nearest side's line. Negative inside.
double distanceOutside(VertexShape shape, Vec2 fromCentre, double radius);

}  // namespace strata
