#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "core/support/matrix.h"
#include "core/support/random.h"

namespace strata {

using Point = std::span<double>;
using ConstPoint = std::span<const double>;

template <class T>
constexpr T square(T value) {
    return value * value;
}

inline double squaredDistance(ConstPoint a, ConstPoint b) {
    if (a.size() == 2) return square(a[0] - b[0]) + square(a[1] - b[1]);
    double sum = 0;
    for (std::size_t axis = 0; axis < a.size(); ++axis) sum += square(a[axis] - b[axis]);
    return sum;
}

inline double distance(ConstPoint a, ConstPoint b) {
    return std::sqrt(squaredDistance(a, b));
}

inline double norm(ConstPoint point) {
    double sum = 0;
    for (const double coordinate : point) sum += square(coordinate);
    return std::sqrt(sum);
}

inline void copyPoint(ConstPoint from, Point to) {
    for (std::size_t axis = 0; axis < to.size(); ++axis) to[axis] = from[axis];
}

/// point += factor * step
inline void addScaled(Point point, double factor, ConstPoint step) {
    for (std::size_t axis = 0; axis < point.size(); ++axis) point[axis] += factor * step[axis];
}

/// Multiplies every coordinate, of one point or of many.
inline void scale(std::span<double> coordinates, double factor) {
    for (double& coordinate : coordinates) coordinate *= factor;
}

double meanAlong(const Points& points, std::size_t axis);

/// Moves the points so that their mean is the origin.
void centre(Points& points);

/// The covariance of each two axes. It centres the points.
Matrix<double> covarianceOf(Points& points);

/// The root mean square distance of the points from their mean.
double spreadOf(const Points& points);

/// Centres the points and scales them to just fill a ball of `radius`.
void scaleToBall(Points& points, double radius);

/// Draws a point uniformly from the unit ball.
void randomInBall(Random& random, Point point);

/// Finds a ball that holds all the given balls, within a few percent of the smallest one, and
/// returns its radius. Empty `radii` stand for bare points. Bădoiu and Clarkson's iteration, O(n).
double enclose(const Points& centres, std::span<const double> radii, Point middle);

}  // namespace strata
