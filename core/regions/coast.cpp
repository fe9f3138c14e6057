#include "core/regions/coast.h"

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

// In cells of the grid.
constexpr std::size_t closingRadius = 9;
constexpr float margin = 3.2F;
constexpr std::size_t padding = closingRadius + 4;

/// Replaces each cell by combine(cell, neighbour, offset), over its neighbours up to `reach` away
/// along the rows, and then the same along the columns.
template <class Combine>
void sweepBothAxes(Matrix<float>& grid, std::size_t reach, const Combine& combine) {
    for (const std::size_t stride : {std::size_t{1}, grid.columns()}) {
        // Rows may run into each other, since the padding at their ends is alike.
        const Matrix<float> before = grid;
        const std::span<const float> from = before.values();
        const std::span<float> to = grid.values();
        for (std::size_t offset = 1; offset <= reach; ++offset) {
            const std::size_t shift = offset * stride;
            const auto apart = static_cast<float>(offset);
            for (std::size_t i = shift; i < to.size(); ++i)
                to[i] = combine(to[i], from[i - shift], apart);
            for (std::size_t i = shift; i < to.size(); ++i)
                to[i - shift] = combine(to[i - shift], from[i], apart);
        }
    }
}

constexpr float farAway = square(static_cast<float>(closingRadius + 1));

/// From 0 in some cells and farAway in the rest, to the squared distance from the nearest 0.
void transformToDistances(Matrix<float>& grid) {
    sweepBothAxes(grid, closingRadius, [](float least, float neighbour, float apart) {
        return std::min(least, neighbour + square(apart));
    });
}

}  // namespace

Coast::Coast(std::span<const Vec2> points) {
    const Rect bounds = boundsOf(points);
    const Size size = bounds.size();
    const auto count = static_cast<double>(points.size());
    const double radius = std::max(
        {0.022 * size.longSide(), 1.3 * std::sqrt(size.area() / count), size.longSide() / count});
    cell_ = radius > 1e-200 ? radius / closingRadius : 1;
    origin_ = bounds.grown(padding * cell_).low;
    const auto cellsIn = [&](double length) {
        return static_cast<std::size_t>(std::lround(length / cell_));
    };
    heights_.reset(cellsIn(size.height) + 2 * padding + 1, cellsIn(size.width) + 2 * padding + 1);
    std::ranges::fill(heights_.values(), farAway);
    for (const Vec2 point : points)
        heights_[cellsIn(point.y - bounds.low.y) + padding]
                [cellsIn(point.x - bounds.low.x) + padding] = 0;

    transformToDistances(heights_);
    for (float& value : heights_.values()) value = value > square(closingRadius) ? 0 : farAway;
    transformToDistances(heights_);
    for (float& value : heights_.values()) value = std::sqrt(value) - (closingRadius - margin);
    for (int pass = 0; pass < 2; ++pass) {
        sweepBothAxes(heights_, 1,
                      [](float sum, float neighbour, float) { return sum + neighbour; });
        for (float& value : heights_.values()) value /= 9;
    }
}

std::vector<Vec2> Coast::buoys() const {
    std::vector<Vec2> buoys;
    for (std::size_t row = 1; row + 1 < heights_.rows(); ++row) {
        for (std::size_t column = 1; column + 1 < heights_.columns(); ++column) {
            constexpr float depth = -0.7F;
            if (heights_[row][column] < depth &&
                std::max({heights_[row - 1][column], heights_[row + 1][column],
                          heights_[row][column - 1], heights_[row][column + 1]}) >= depth)
                buoys.push_back(
                    origin_ + cell_ * Vec2{static_cast<double>(column), static_cast<double>(row)});
        }
    }
    return buoys;
}

double Coast::heightAt(Vec2 point) const {
    const Vec2 at = (point - origin_) / cell_;
    const double x = std::clamp(at.x, 0.0, static_cast<double>(heights_.columns() - 2));
    const double y = std::clamp(at.y, 0.0, static_cast<double>(heights_.rows() - 2));
    const auto along = [&](std::span<const float> row) {
        const auto column = static_cast<std::size_t>(x);
        return std::lerp(double{row[column]}, double{row[column + 1]}, x - std::floor(x));
    };
    const auto row = static_cast<std::size_t>(y);
    return std::lerp(along(heights_[row]), along(heights_[row + 1]), y - std::floor(y));
}

double Coast::crossing(Vec2 land, Vec2 sea) const {
    double share = 0.5;
    for (int halvings = 2; halvings < 12; ++halvings)
        share += std::ldexp(heightAt(land.towards(sea, share)) > 0 ? 1 : -1, -halvings);
    return share;
}

}  // namespace strata
