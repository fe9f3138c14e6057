#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

/// Shapes in the plane, for layouts and for pictures.
namespace strata {

struct Vec2 {
    double x = 0;
    double y = 0;

    friend Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
    friend Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
    friend Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
    friend Vec2 operator*(double factor, Vec2 a) { return {factor * a.x, factor * a.y}; }
    friend Vec2 operator/(Vec2 a, double divisor) { return {a.x / divisor, a.y / divisor}; }
    Vec2& operator+=(Vec2 step) { return *this = *this + step; }
    bool operator==(const Vec2&) const = default;

    double length() const { return std::sqrt(x * x + y * y); }
    /// After a quarter turn from the x axis towards the y axis.
    Vec2 turned() const { return {-y, x}; }
    /// `share` of the way to `end`.
    Vec2 towards(Vec2 end, double share) const { return *this + share * (end - *this); }
};

inline double dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}

inline double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}

struct Size {
    double width = 0;
    double height = 0;

    friend Size operator*(double factor, Size size) {
        return {factor * size.width, factor * size.height};
    }
    bool operator==(const Size&) const = default;

    bool isEmpty() const { return !(width > 0 && height > 0); }
    double area() const { return width * height; }
    double shortSide() const { return std::min(width, height); }
    double longSide() const { return std::max(width, height); }
    double diagonal() const { return std::hypot(width, height); }
    Vec2 middle() const { return {width / 2, height / 2}; }
};

/// A rectangle along the axes. A new one holds nothing, and grows with include().
struct Rect {
    Vec2 low{HUGE_VAL, HUGE_VAL};
    Vec2 high{-HUGE_VAL, -HUGE_VAL};

    static Rect at(Vec2 corner, Size size) {
        return {corner, corner + Vec2{size.width, size.height}};
    }
    static Rect around(Vec2 centre, Size size) { return at(centre - size.middle(), size); }
    static Rect around(Vec2 centre, double radius) { return Rect{centre, centre}.grown(radius); }
    bool operator==(const Rect&) const = default;

    bool isEmpty() const { return low.x > high.x || low.y > high.y; }
    Size size() const { return isEmpty() ? Size{} : Size{high.x - low.x, high.y - low.y}; }
    Vec2 centre() const { return (low + high) / 2; }
    Rect grown(double by) const { return {low - Vec2{by, by}, high + Vec2{by, by}}; }
    Rect moved(Vec2 by) const { return {low + by, high + by}; }

    void include(Vec2 point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
    void include(const Rect& other) {
        if (other.isEmpty()) return;
        include(other.low);
        include(other.high);
    }

    bool contains(Vec2 point) const {
        return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y;
    }
    bool contains(const Rect& other) const { return contains(other.low) && contains(other.high); }
    /// Whether they share more than a side.
    bool overlaps(const Rect& other) const {
        return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y &&
               other.low.y < high.y;
    }
    Rect intersection(const Rect& other) const {
        return {{std::max(low.x, other.low.x), std::max(low.y, other.low.y)},
                {std::min(high.x, other.high.x), std::min(high.y, other.high.y)}};
    }
    /// 0 for a point inside.
    double distanceTo(Vec2 point) const {
        return Vec2{std::max({low.x - point.x, 0.0, point.x - high.x}),
                    std::max({low.y - point.y, 0.0, point.y - high.y})}
            .length();
    }
};

/// A closed line. Its last point joins its first.
using Ring = std::vector<Vec2>;

Rect boundsOf(std::span<const Vec2> points);

/// Positive if the ring turns from the x axis towards the y axis.
double signedArea(const Ring& ring);

bool encloses(const Ring& ring, Vec2 point);

}  // namespace strata
