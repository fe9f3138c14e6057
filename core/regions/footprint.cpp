#include "core/regions/footprint.h"

#include "core/support/space/geometry.h"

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

/// Cuts the footprint along the line where two groups meet, if a channel runs between them.
void carveChannels(Matrix<Vertex>& owners, const Matrix<float>& squaredDistances,
                   const Footprint::Channels& channels, Matrix<float>& signedDistances) {
    constexpr float keptRadius = 2.4F;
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
        float& value = signedDistances.values()[i];
        value = std::min(value, std::max(keptRadius - std::sqrt(squaredDistances.values()[i]),
                                         std::sqrt(fromMiddle.values()[i]) - halfWidth));
    }
}

}  // namespace

Footprint::Footprint(std::span<const Vec2> points, const Channels& channels) {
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
    signedDistances_.reset(cellsIn(size.height) + 2 * padding + 1,
                           cellsIn(size.width) + 2 * padding + 1);
    std::ranges::fill(signedDistances_.values(), farAway);
    Matrix<Vertex> owners(signedDistances_.rows(), signedDistances_.columns());
    std::ranges::fill(owners.values(), noVertex);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::size_t row = cellsIn(points[i].y - bounds.low.y) + padding;
        const std::size_t column = cellsIn(points[i].x - bounds.low.x) + padding;
        signedDistances_[row][column] = 0;
        if (!channels.groups.empty()) owners[row][column] = channels.groups[i];
    }

    transformToDistances(signedDistances_);
    const Matrix<float> fromPoints = signedDistances_;
    for (float& value : signedDistances_.values())
        value = value > square(closingRadius) ? 0 : farAway;
    transformToDistances(signedDistances_);
    for (float& value : signedDistances_.values())
        value = std::sqrt(value) - (closingRadius - margin);
    if (!channels.groups.empty()) carveChannels(owners, fromPoints, channels, signedDistances_);
    for (int pass = 0; pass < 2; ++pass) {
        sweepBothAxes(signedDistances_, 1,
                      [](float sum, float neighbour, float) { return sum + neighbour; });
        for (float& value : signedDistances_.values()) value /= 9;
    }
}

std::vector<Vec2> Footprint::outsideSamples() const {
    std::vector<Vec2> samples;
    for (std::size_t row = 1; row + 1 < signedDistances_.rows(); ++row) {
        for (std::size_t column = 1; column + 1 < signedDistances_.columns(); ++column) {
            constexpr float threshold = -0.7F;
            if (signedDistances_[row][column] < threshold &&
                std::max({signedDistances_[row - 1][column], signedDistances_[row + 1][column],
                          signedDistances_[row][column - 1], signedDistances_[row][column + 1]}) >=
                    threshold)
                samples.push_back(
                    origin_ + cell_ * Vec2{static_cast<double>(column), static_cast<double>(row)});
        }
    }
    return samples;
}

double Footprint::signedDistanceAt(Vec2 point) const {
    const Vec2 at = (point - origin_) / cell_;
    const double x = std::clamp(at.x, 0.0, static_cast<double>(signedDistances_.columns() - 2));
    const double y = std::clamp(at.y, 0.0, static_cast<double>(signedDistances_.rows() - 2));
    const auto along = [&](std::span<const float> row) {
        const auto column = static_cast<std::size_t>(x);
        return std::lerp(double{row[column]}, double{row[column + 1]}, x - std::floor(x));
    };
    const auto row = static_cast<std::size_t>(y);
    return std::lerp(along(signedDistances_[row]), along(signedDistances_[row + 1]),
                     y - std::floor(y));
}

double Footprint::crossing(Vec2 inside, Vec2 outside) const {
    double share = 0.5;
    for (int halvings = 2; halvings < 12; ++halvings)
        share +=
            std::ldexp(signedDistanceAt(inside.towards(outside, share)) > 0 ? 1 : -1, -halvings);
    return share;
}

}  // namespace strata
