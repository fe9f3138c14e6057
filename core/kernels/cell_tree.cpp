#include "core/kernels/cell_tree.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr std::uint32_t fanOut = 8;
constexpr std::size_t mostCodedAxes = 3;  // further axes only make the cells wider, never wrong

struct Box {
    static constexpr float huge = std::numeric_limits<float>::max();
    std::array<float, mostCodedAxes> low{huge, huge, huge};
    std::array<float, mostCodedAxes> high{-huge, -huge, -huge};

    void include(std::size_t axis, float coordinate) {
        low[axis] = std::min(low[axis], coordinate);
        high[axis] = std::max(high[axis], coordinate);
    }
    Box& operator+=(const Box& other) {
        for (std::size_t axis = 0; axis < mostCodedAxes; ++axis) {
            low[axis] = std::min(low[axis], other.low[axis]);
            high[axis] = std::max(high[axis], other.high[axis]);
        }
        return *this;
    }
};

std::size_t codedAxes(const Axes& positions) {
    return std::min(positions.dimension(), mostCodedAxes);
}

/// Makes sort keys for the points in a box, by interleaving the bits of their coordinates.
class MortonCoder {
public:
    MortonCoder(const Axes& positions, const Box& box, unsigned bits)
        : positions_(positions),
          low_(box.low),
          axes_(codedAxes(positions)),
          lastStep_(
              static_cast<float>((1U << std::min(16U, bits / static_cast<unsigned>(axes_))) - 1)) {
        float side = 1e-30F;
        for (std::size_t axis = 0; axis < axes_; ++axis) {
            side = std::max(side, box.high[axis] - box.low[axis]);
        }
        stepsPerUnit_ = lastStep_ / side;
    }

    std::uint64_t key(std::uint32_t row) const {
        const auto step = [&](std::size_t axis) {
            const float steps = (positions_[axis][row] - low_[axis]) * stepsPerUnit_;
            return static_cast<std::uint32_t>(std::min(lastStep_, steps));
        };
        const std::uint64_t code =
            axes_ == 2   ? everySecondBit(step(0)) << 1U | everySecondBit(step(1))
            : axes_ == 3 ? everyThirdBit(step(0)) << 2U | everyThirdBit(step(1)) << 1U |
                               everyThirdBit(step(2))
                         : step(0);
        return code << 32U | row;
    }

private:
    static std::uint32_t everySecondBit(std::uint32_t bits) {
        bits = (bits | bits << 8U) & 0x00ff00ffU;
        bits = (bits | bits << 4U) & 0x0f0f0f0fU;
        bits = (bits | bits << 2U) & 0x33333333U;
        return (bits | bits << 1U) & 0x55555555U;
    }
    static std::uint32_t everyThirdBit(std::uint32_t bits) {
        bits = (bits | bits << 16U) & 0x030000ffU;
        bits = (bits | bits << 8U) & 0x0300f00fU;
        bits = (bits | bits << 4U) & 0x030c30c3U;
        return (bits | bits << 2U) & 0x09249249U;
    }

    const Axes& positions_;
    std::array<float, mostCodedAxes> low_;
    std::size_t axes_;
    float lastStep_;
    float stepsPerUnit_;
};

}  // namespace

void CellTree::sortPoints(const Axes& positions) {
    constexpr std::size_t block = 4096;
    const Box box = sumOverBlocks(pointCount_, block, [&](std::uint32_t begin, std::uint32_t end) {
        Box part;
        for (std::size_t axis = 0; axis < codedAxes(positions); ++axis) {
            float low = Box::huge;
            float high = -Box::huge;
            const float* along = positions[axis];
#pragma omp simd reduction(min : low) reduction(max : high)
            for (std::size_t i = begin; i < end; ++i) {
                low = along[i] < low ? along[i] : low;
                high = along[i] > high ? along[i] : high;
            }
            part.low[axis] = low;
            part.high[axis] = high;
        }
        return part;
    });
    // Short codes sort in fewer passes, and halve() refines them where points crowd.
    const unsigned bits = pointCount_ < 4096 ? 16 : pointCount_ < 300'000 ? 22 : 30;
    const MortonCoder coder(positions, box, bits);
    keys_.resize(pointCount_);
    parallelFor(
        pointCount_, [&](std::uint32_t i) { keys_[i] = coder.key(i); }, block);
    sorter_.sortByHighHalf(keys_, bits);
}

std::pair<Run, Run> CellTree::halve(Run points, const Axes& positions) {
    const std::span keys = std::span(keys_).subspan(points.first, points.count);
    const auto differingBits = [&] { return (keys.front() ^ keys.back()) >> 32U; };
    if (differingBits() == 0) {
        Box box;
        for (const std::uint64_t key : keys) {
            for (std::size_t axis = 0; axis < codedAxes(positions); ++axis) {
                box.include(axis, positions[axis][static_cast<std::uint32_t>(key)]);
            }
        }
        const MortonCoder coder(positions, box, 30);
        for (std::uint64_t& key : keys) key = coder.key(static_cast<std::uint32_t>(key));
        std::ranges::sort(keys);
    }
    std::uint32_t lower = points.count / 2;  // for points that coincide
    if (differingBits() != 0) {
        const std::uint64_t bit = std::bit_floor(differingBits()) << 32U;
        lower = 0;  // a binary search without branches, which would be mispredicted
        for (std::uint32_t left = points.count; left > 1; left -= left / 2) {
            lower += (keys[lower + left / 2] & bit) == 0 ? left / 2 : 0;
        }
        ++lower;
    }
    return {{points.first, lower}, {points.first + lower, points.count - lower}};
}

/// Divides `points` until no tip of the branch holds more than `mostInTip`.
void CellTree::grow(Branch& branch, Run points, std::uint32_t mostInTip, const Axes& positions) {
    std::vector<Cell>& cells = branch.cells;
    cells.assign(1, {points});
    branch.groups.clear();
    if (points.count <= groupCapacity) branch.groups.push_back(points);
    for (std::size_t parent = 0; parent < cells.size(); ++parent) {
        if (cells[parent].points.count <= mostInTip) continue;
        const auto first = static_cast<std::uint32_t>(cells.size());
        cells.push_back({cells[parent].points});
        while (cells.size() - first < fanOut) {
            Cell& fullest = *std::ranges::max_element(std::span(cells).subspan(first), {},
                                                      [](const Cell& c) { return c.points.count; });
            if (fullest.points.count <= mostInTip) break;
            const auto [lower, upper] = halve(fullest.points, positions);
            if (fullest.points.count > groupCapacity) {
                if (lower.count <= groupCapacity) branch.groups.push_back(lower);
                if (upper.count <= groupCapacity) branch.groups.push_back(upper);
            }
            fullest.points = lower;
            cells.push_back({upper});
        }
        cells[parent].children = {first, static_cast<std::uint32_t>(cells.size()) - first};
    }
}

void CellTree::summarise(std::uint32_t entry, Run children) {
    firstChildren_[entry] = children.first;
    childCounts_[entry] = children.count;
    const std::size_t end = children.first + children.count;
    const std::size_t dimension = bodies_.dimension() - 1;
    float* masses = bodies_[dimension];
    float mass = 0;
    for (std::size_t child = children.first; child < end; ++child) mass += masses[child];
    masses[entry] = mass;

    std::array<float, laneCount> squaredDistances{};
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        const float* along = bodies_[axis] + children.first;
        float moment = 0;
        for (std::size_t i = 0; i < children.count; ++i)
            moment += masses[children.first + i] * along[i];
        const float centre = bodies_[axis][entry] = moment / mass;
        for (std::size_t i = 0; i < children.count; ++i)
            squaredDistances[i] += square(along[i] - centre);
    }
    float radius = 0;
    for (std::size_t i = 0; i < children.count; ++i) {
        radius = std::max(radius, std::sqrt(squaredDistances[i]) + radii_[children.first + i]);
    }
    radii_[entry] = radius;
}

void CellTree::movePoints(const Axes& positions) {
    parallelBlocks(pointCount_, defaultBlockSize, [&](std::uint32_t begin, std::uint32_t end) {
        for (std::size_t axis = 0; axis < positions.dimension(); ++axis) {
            const float* const from = positions[axis];
            float* const to = bodies_[axis];
            for (std::uint32_t i = begin; i < end; ++i) to[i] = from[original(i)];
        }
    });
}

void CellTree::build(const Axes& positions, std::span<const float> masses) {
    pointCount_ = static_cast<std::uint32_t>(positions.count());
    groups_.clear();
    if (pointCount_ == 0) return;
    sortPoints(positions);

    // One thread grows the trunk, and each of its tips becomes a branch.
    grow(trunk_, {0, pointCount_}, std::max(1024U, pointCount_ / 64), positions);
    const auto trunkSize = static_cast<std::uint32_t>(trunk_.cells.size());
    branches_.resize(trunkSize);
    const auto forTips = [&](const auto& visit) {
        parallelFor(
            trunkSize,
            [&](std::uint32_t i) {
                if (trunk_.cells[i].children.count == 0)
                    visit(branches_[i], trunk_.cells[i].points, root() + i);
            },
            1);
    };
    forTips([&](Branch& branch, Run points, std::uint32_t) {
        grow(branch, points, laneCount, positions);
        // So that a pass over the groups reads the points in their order.
        std::ranges::sort(branch.groups, {}, &Run::first);
    });

    std::uint32_t entries = pointCount_ + trunkSize;
    for (std::uint32_t i = 0; i < trunkSize; ++i) {
        if (trunk_.cells[i].children.count != 0) continue;
        branches_[i].offset = entries - 1;
        entries += static_cast<std::uint32_t>(branches_[i].cells.size()) - 1;
        groups_.insert(groups_.end(), branches_[i].groups.begin(), branches_[i].groups.end());
    }
    const std::size_t dimension = positions.dimension();
    bodies_.reshape(entries, dimension + 1);
    radii_.resize(paddedForLanes(entries));
    firstChildren_.resize(paddedForLanes(entries));
    childCounts_.resize(paddedForLanes(entries));

    forTips([&](const Branch& branch, Run points, std::uint32_t tipEntry) {
        for (std::size_t axis = 0; axis <= dimension; ++axis) {
            const float* from = axis < dimension ? positions[axis] : masses.data();
            float* to = bodies_[axis];
            for (std::uint32_t i = points.first; i < points.first + points.count; ++i)
                to[i] = from[original(i)];
        }
        std::fill_n(&radii_[points.first], points.count, 0.0F);
        for (auto i = static_cast<std::uint32_t>(branch.cells.size()); i-- > 0;) {
            const auto [own, children] = branch.cells[i];
            summarise(
                i == 0 ? tipEntry : branch.offset + i,
                children.count == 0 ? own : Run{branch.offset + children.first, children.count});
        }
    });
    for (std::uint32_t i = trunkSize; i-- > 0;) {
        const Run children = trunk_.cells[i].children;
        if (children.count != 0) summarise(root() + i, {root() + children.first, children.count});
    }
}

}  // namespace strata
