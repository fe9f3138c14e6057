#include "core/support/space/nearest_points.h"

#include <algorithm>

#include <nanoflann.hpp>

#include "core/support/threads/parallel.h"

namespace strata {

namespace {

/// A result set that skips points which are only as near as its furthest. nanoflann would visit all
/// of those, which among coincident points is every point.
struct NearestSoFar : nanoflann::KNNResultSet<double, std::uint32_t> {
    using KNNResultSet::KNNResultSet;

    double worstDist() const {
        const double furthest = KNNResultSet::worstDist();
        return furthest > 0 ? furthest * (1 - 1e-15) : -1;
    }
};

/// nanoflann's own search by radius has other types in each version, but all take such a collector.
struct OthersWithin {
    using DistanceType = double;
    using IndexType = std::uint32_t;

    std::uint32_t centre;
    double squaredRadius;
    std::vector<std::uint32_t> rows{};

    bool addPoint(double squaredDistance, std::uint32_t row) {
        if (row != centre && squaredDistance < squaredRadius) rows.push_back(row);
        return true;
    }
    double worstDist() const { return squaredRadius; }
    bool full() const { return true; }
    void sort() {}
};

}  // namespace

struct NearestPoints::Tree {
    explicit Tree(const Points& source)
        : points(source), index(static_cast<int>(source.columns()), *this, {16}) {}

    // NOLINTBEGIN(readability-identifier-naming): nanoflann calls these by name
    std::size_t kdtree_get_point_count() const { return points.rows(); }
    double kdtree_get_pt(std::size_t row, std::size_t axis) const { return points[row][axis]; }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
    // NOLINTEND(readability-identifier-naming)

    const Points& points;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Tree>, Tree> index;
};

NearestPoints::NearestPoints(const Points& points) : tree_(std::make_unique<Tree>(points)) {}

NearestPoints::~NearestPoints() = default;

void NearestPoints::nearest(std::uint32_t of, std::span<std::uint32_t> found) const {
    thread_local std::vector<std::uint32_t> rows;
    thread_local std::vector<double> squaredDistances;
    rows.resize(found.size() + 1);
    squaredDistances.resize(rows.size());
    NearestSoFar nearest(rows.size());
    nearest.init(rows.data(), squaredDistances.data());
    tree_->index.findNeighbors(nearest, tree_->points[of].data(), {});
    std::erase(rows, of);  // among coincident points it need not come first, or at all
    std::copy_n(rows.begin(), found.size(), found.begin());
}

std::vector<std::uint32_t> NearestPoints::within(std::uint32_t of, double radius) const {
    OthersWithin others{of, std::nextafter(square(radius), HUGE_VAL)};
    tree_->index.findNeighbors(others, tree_->points[of].data(), {});
    return std::move(others.rows);
}

Matrix<std::uint32_t> nearestNeighbours(const Points& points, std::size_t count,
                                        const Progress& progress) {
    if (points.empty()) return {};
    Matrix<std::uint32_t> rows(points.rows(), std::min(count, points.rows() - 1));
    const NearestPoints tree(points);
    parallelFor(
        static_cast<std::uint32_t>(points.rows()),
        [&](std::uint32_t i) {
            progress.checkpoint();
            tree.nearest(i, rows[i]);
        },
        256);
    return rows;
}

}  // namespace strata
