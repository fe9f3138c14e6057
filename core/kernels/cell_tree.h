#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/kernels/lanes.h"
#include "core/support/threads/radix_sort.h"

namespace strata {

/// A Barnes-Hut tree over points in Morton order, built in parallel, in any dimension.
///
/// Points and cells share one set of arrays: the points come first, as cells of radius 0. A cell's
/// children are consecutive and at most laneCount, so a walk can test them all at once.
class CellTree {
public:
    /// The most points in a group.
    static constexpr std::uint32_t groupCapacity = 64;

    /// Masses are positive. It keeps its memory from build to build.
    void build(const Axes& positions, std::span<const float> masses);

    /// Gives the points new positions. Their order, the groups and the cells stay as they were
    /// built.
    void movePoints(const Axes& positions);

    /// An entry's centre of mass on each axis, and then its mass.
    const Axes& bodies() const { return bodies_; }
    /// How far an entry's points lie from its centre, at most.
    const float* radii() const { return radii_.data(); }
    const std::uint32_t* firstChildren() const { return firstChildren_.data(); }
    const std::uint32_t* childCounts() const { return childCounts_.data(); }
    bool isPoint(std::uint32_t entry) const { return entry < pointCount_; }
    std::uint32_t root() const { return pointCount_; }

    /// The row in `positions` of the point at `entry`.
    std::uint32_t original(std::uint32_t entry) const {
        return static_cast<std::uint32_t>(keys_[entry]);
    }

    /// Compact runs of points that cover them all. A group shares one walk of the tree.
    std::span<const Run> groups() const { return groups_; }

private:
    struct Cell {
        Run points;
        Run children{};  ///< Within the same branch. Empty for a leaf.
    };
    /// A part of the tree that one thread builds. Its first cell stands for the whole.
    struct Branch {
        std::vector<Cell> cells;
        std::vector<Run> groups;
        std::uint32_t offset = 0;  ///< The entry of cell i, for i > 0, is offset + i.
    };

    void sortPoints(const Axes& positions);
    std::pair<Run, Run> halve(Run points, const Axes& positions);
    void grow(Branch& branch, Run points, std::uint32_t mostInTip, const Axes& positions);
    void summarise(std::uint32_t entry, Run children);

    std::uint32_t pointCount_ = 0;
    AlignedVector<std::uint64_t> keys_;  ///< A Morton code above a point's row.
    RadixSorter sorter_;
    Branch trunk_;
    std::vector<Branch> branches_;
    std::vector<Run> groups_;
    Axes bodies_;
    AlignedVector<float> radii_;
    AlignedVector<std::uint32_t> firstChildren_;
    AlignedVector<std::uint32_t> childCounts_;
};

}  // namespace strata
