#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "core/support/progress.h"
#include "core/support/space/geometry.h"

namespace strata {

/// A k-d tree over points, which must outlive it. Searches are exact, and safe on many threads.
class NearestPoints {
public:
    explicit NearestPoints(const Points& points);
    NearestPoints(const NearestPoints&) = delete;
    NearestPoints& operator=(const NearestPoints&) = delete;
    ~NearestPoints();

    /// Fills `found` with the rows nearest to row `of`, other than itself, the nearest first.
    /// There must be that many.
    void nearest(std::uint32_t of, std::span<std::uint32_t> found) const;

    /// The rows within `radius` of row `of`, other than itself, in no order.
    std::vector<std::uint32_t> within(std::uint32_t of, double radius) const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

/// Row i lists the `count` points nearest to point i, or all the others if there are fewer.
Matrix<std::uint32_t> nearestNeighbours(const Points& points, std::size_t count,
                                        const Progress& progress = {});

}  // namespace strata
