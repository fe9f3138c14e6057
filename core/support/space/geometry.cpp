#include "core/support/space/geometry.h"

#include <limits>
#include <utility>

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr std::size_t rowsInBlock = 16384;

}  // namespace

double meanAlong(const Points& points, std::size_t axis) {
    const double sum = parallelSum(
        points.rows(), [&](std::size_t i) { return points[i][axis]; }, rowsInBlock);
    return sum / static_cast<double>(points.rows());
}

void centre(Points& points) {
    if (points.empty()) return;
    for (std::size_t axis = 0; axis < points.columns(); ++axis) {
        const double mean = meanAlong(points, axis);
        parallelFor(
            points.rows(), [&](std::size_t i) { points[i][axis] -= mean; }, rowsInBlock);
    }
}

Matrix<double> covarianceOf(Points& points) {
    centre(points);
    Matrix<double> covariance(points.columns(), points.columns());
    for (std::size_t i = 0; i < points.rows(); ++i) {
        for (std::size_t axis = 0; axis < points.columns(); ++axis) {
            addScaled(covariance[axis], points[i][axis] / static_cast<double>(points.rows()),
                      points[i]);
        }
    }
    return covariance;
}

double spreadOf(const Points& points) {
    if (points.empty()) return 0;
    double sum = 0;
    for (std::size_t axis = 0; axis < points.columns(); ++axis) {
        const double mean = meanAlong(points, axis);
        sum += parallelSum(
            points.rows(), [&](std::size_t i) { return square(points[i][axis] - mean); },
            rowsInBlock);
    }
    return std::sqrt(sum / static_cast<double>(points.rows()));
}

void scaleToBall(Points& points, double radius) {
    centre(points);
    double farthest = 0;
    for (std::size_t i = 0; i < points.rows(); ++i) farthest = std::max(farthest, norm(points[i]));
    if (farthest > 0) scale(points.values(), radius / farthest);
}

void randomInBall(Random& random, Point point) {
    if (point.size() <= 3) {  // rejection is quickest while the ball fills most of its cube
        do {
            for (double& coordinate : point) coordinate = random.uniform(-1, 1);
        } while (norm(point) > 1);
        return;
    }
    for (double& coordinate : point) coordinate = random.normal();
    scale(point, std::pow(random.uniform(), 1 / static_cast<double>(point.size())) / norm(point));
}

double enclose(const Points& centres, std::span<const double> radii, Point middle) {
    std::ranges::fill(middle, 0);
    if (centres.empty()) return 0;
    const auto radiusOf = [&](std::size_t i) { return radii.empty() ? 0 : radii[i]; };
    const auto farthest = [&] {
        std::pair<double, std::size_t> found{-1, 0};
        for (std::size_t i = 0; i < centres.rows(); ++i) {
            const double reach = distance(centres[i], middle) + radiusOf(i);
            if (reach > found.first) found = {reach, i};
        }
        return found;
    };

    for (std::size_t axis = 0; axis < middle.size(); ++axis) {
        double low = std::numeric_limits<double>::infinity();
        double high = -low;
        for (std::size_t i = 0; i < centres.rows(); ++i) {
            low = std::min(low, centres[i][axis] - radiusOf(i));
            high = std::max(high, centres[i][axis] + radiusOf(i));
        }
        middle[axis] = (low + high) / 2;
    }
    // The middle of the bounding box is close already, so the steps start short.
    for (int step = 0; step < 12; ++step) {
        const ConstPoint target = centres[farthest().second];
        const double share = 1.0 / (12 + 6 * step);
        for (std::size_t axis = 0; axis < middle.size(); ++axis) {
            middle[axis] += share * (target[axis] - middle[axis]);
        }
    }
    return farthest().first;
}

}  // namespace strata
