#include "core/regions/footprint.h"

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

/// Gives each cell near a point the group of about the nearest one.
void spreadOwners(Matrix<Vertex>& grid, const Matrix<float>& squaredDistances) {
    const std::span<Vertex> owners = grid.values();
    const std::span<const float> squares = squaredDistances.values();
    std::vector<std::vector<std::size_t>> byDistance(square(closingRadius) + 1);
    for (std::size_t i = 0; i < owners.size(); ++i) {
        if (squares[i] > 0 && squares[i] <= square(closingRadius))
            byDistance[static_cast<std::size_t>(squares[i])].push_back(i);
    }
    for (const std::vector<std::size_t>& cells : byDistance) {
        for (const std::size_t i : cells)
            owners[i] =
                owners[std::ranges::min({i - 1, i + 1, i - grid.columns(), i + grid.columns()}, {},
                                        [&](std::size_t j) { return squares[j]; })];
    }
}

/// Lowers the land along the lines where two groups meet that a channel runs between.
void carveChannels(Matrix<Vertex>& owners, const Matrix<float>& squaredDistances,
                   const Coast::Channels& channels, Matrix<float>& heights) {
    constexpr float bank = 2.4F;
    constexpr float halfWidth = 2.6F;
    spreadOwners(owners, squaredDistances);
    Matrix<float> fromMiddle(owners.rows(), owners.columns());
    std::ranges::fill(fromMiddle.values(), farAway);
    const std::span<const Vertex> owner = owners.values();
    for (std::size_t i = owners.columns(); i < owner.size(); ++i) {
        for (const std::size_t j : {i - 1, i - owners.columns()}) {
            if (owner[i] != owner[j] && std::max(owner[i], owner[j]) != noVertex &&
                channels.runBetween(owner[i], owner[j]))
                fromMiddle.values()[i] = fromMiddle.values()[j] = 0;
        }
    }
    transformToDistances(fromMiddle);
    for (std::size_t i = 0; i < owner.size(); ++i) {
        float& height = heights.values()[i];
        height = std::min(height, std::max(bank - std::sqrt(squaredDistances.values()[i]),
                                           std::sqrt(fromMiddle.values()[i]) - halfWidth));
    }
}

}  // namespace

Coast::Coast(std::span<const Vec2> points, const Channels& channels) {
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
    Matrix<Vertex> owners(heights_.rows(), heights_.columns());
    std::ranges::fill(owners.values(), noVertex);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::size_t row = cellsIn(points[i].y - bounds.low.y) + padding;
        const std::size_t column = cellsIn(points[i].x - bounds.low.x) + padding;
        heights_[row][column] = 0;
        if (!channels.groups.empty()) owners[row][column] = channels.groups[i];
    }

    transformToDistances(heights_);
    const Matrix<float> fromPoints = heights_;
    for (float& value : heights_.values()) value = value > square(closingRadius) ? 0 : farAway;
    transformToDistances(heights_);
    for (float& value : heights_.values()) value = std::sqrt(value) - (closingRadius - margin);
    if (!channels.groups.empty()) carveChannels(owners, fromPoints, channels, heights_);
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
