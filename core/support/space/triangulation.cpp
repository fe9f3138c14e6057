#include "core/support/space/triangulation.h"

#include <array>
#include <bit>
#include <utility>

#include "core/support/random.h"
#include "core/support/threads/radix_sort.h"

namespace strata {
namespace {

constexpr unsigned gridBits = 26;
constexpr std::int32_t frameReach = 1 << 29;  // the most at which the circle test fits 128 bits

struct GridPoint {
    std::int32_t x = 0;
    std::int32_t y = 0;
};

/// Positive if `c` is to the left of the way from `a` to `b`.
std::int64_t turn(GridPoint a, GridPoint b, GridPoint c) {
    return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{b.y - a.y} * (c.x - a.x);
}

bool isInCircle(GridPoint a, GridPoint b, GridPoint c, GridPoint point) {
    __extension__ using Wide = __int128;
    const auto lifted = [point](GridPoint p) {
        return Wide{std::int64_t{p.x - point.x} * (p.x - point.x) +
                    std::int64_t{p.y - point.y} * (p.y - point.y)};
    };
    return lifted(a) * turn(point, b, c) + lifted(b) * turn(point, c, a) +
               lifted(c) * turn(point, a, b) >
           0;
}

/// Rounds of growing size, each along a Z curve. So a point is found near the last one, and yet the
/// mesh is even at all times (Amenta, Choi and Rote).
AlignedVector<std::uint64_t> insertionOrder(std::span<const GridPoint> points) {
    constexpr unsigned curveBits = 14;
    const auto spreadBits = [](std::int32_t coordinate) {
        auto bits = static_cast<std::uint64_t>(coordinate) >> (gridBits - curveBits);
        bits = (bits | bits << 8U) & 0x00ff00ffU;
        bits = (bits | bits << 4U) & 0x0f0f0f0fU;
        bits = (bits | bits << 2U) & 0x33333333U;
        return (bits | bits << 1U) & 0x55555555U;
    };
    AlignedVector<std::uint64_t> words(points.size());
    parallelFor(points.size(), [&](std::uint64_t i) {
        const auto round =
            static_cast<std::uint64_t>(7 - std::min(7, std::countr_zero(scramble(i + 1)) / 4));
        const std::uint64_t place = spreadBits(points[i].x) | spreadBits(points[i].y) << 1U;
        words[i] = (round << 2 * curveBits | place) << 32U | i;
    });
    RadixSorter().sortByHighHalf(words, 2 * curveBits + 3);
    return words;
}

/// Lawson's method: split the triangle that holds a new point, and flip sides until all is well.
class Mesh {
public:
    /// The last four points are the frame, anticlockwise.
    explicit Mesh(std::span<const GridPoint> points) : points_(points) {
        const auto frame = static_cast<std::uint32_t>(points_.size() - 4);
        reserveTouched(starts, 6 * points_.size());
        reserveTouched(twins, 6 * points_.size());
        starts.assign({frame, frame + 1, frame + 2, frame + 2, frame + 3, frame});
        twins.assign({noHalfEdge, noHalfEdge, 5, noHalfEdge, noHalfEdge, 2});
    }

    void insert(std::uint32_t point) {
        const HalfEdge first = locate(points_[point]);
        for (HalfEdge side = first; side < first + 3; ++side) {
            if (at(side).x == points_[point].x && at(side).y == points_[point].y) return;
        }
        // A point on a side makes one flat triangle, which the first flip of that side removes.
        const auto second = static_cast<HalfEdge>(starts.size());
        const HalfEdge third = second + 3;
        const std::uint32_t a = starts[first];
        const std::uint32_t b = starts[first + 1];
        const std::uint32_t c = std::exchange(starts[first + 2], point);
        for (const std::uint32_t start : {b, c, point, c, a, point}) {
            starts.push_back(start);
            twins.push_back(noHalfEdge);
        }
        join(second, twins[first + 1]);
        join(third, twins[first + 2]);
        join(first + 1, second + 2);
        join(second + 1, third + 2);
        join(third + 1, first + 2);
        for (doubtful_.assign({first, second, third}); !doubtful_.empty();) {
            const HalfEdge side = doubtful_.back();
            doubtful_.pop_back();
            flipIfNeeded(side);
        }
    }

    std::vector<std::uint32_t> starts;
    std::vector<HalfEdge> twins;

private:
    GridPoint at(HalfEdge side) const { return points_[starts[side]]; }

    void join(HalfEdge side, HalfEdge twin) {
        twins[side] = twin;
        if (twin != noHalfEdge) twins[twin] = side;
    }

    /// The first side of a triangle that holds the point, by a walk from the newest one.
    HalfEdge locate(GridPoint point) const {
        auto side = static_cast<HalfEdge>(starts.size() - 1);
        for (int passed = 0; passed < 3; side = Triangulation::next(side)) {
            const bool isBeyond = turn(at(side), at(Triangulation::next(side)), point) < 0;
            if (isBeyond) side = twins[side];
            passed = isBeyond ? 1 : passed + 1;
        }
        return side - side % 3;
    }

    /// `side` faces the new point.
    void flipIfNeeded(HalfEdge side) {
        const HalfEdge twin = twins[side];
        if (twin == noHalfEdge) return;
        const HalfEdge near = Triangulation::previous(side);
        const HalfEdge far = Triangulation::previous(twin);
        if (!isInCircle(at(twin), at(side), at(far), at(near))) return;
        starts[side] = starts[far];
        starts[twin] = starts[near];
        join(side, twins[far]);
        join(twin, twins[near]);
        join(near, far);
        doubtful_.push_back(side);
        doubtful_.push_back(Triangulation::next(twin));
    }

    std::span<const GridPoint> points_;
    std::vector<HalfEdge> doubtful_;
};

}  // namespace

Triangulation triangulate(std::span<const Vec2> points, const Progress& progress) {
    const Rect bounds = points.empty() ? Rect::at({}, {}) : boundsOf(points);
    const double side = bounds.size().longSide();
    const double step = (side > 1e-200 ? side : 1) / ((1U << gridBits) - 1);
    AlignedVector<GridPoint> rounded(points.size());
    parallelFor(points.size(), [&](std::size_t i) {
        const Vec2 steps = (points[i] - bounds.low) / step + Vec2{0.5, 0.5};
        rounded[i] = {static_cast<std::int32_t>(steps.x), static_cast<std::int32_t>(steps.y)};
    });
    const AlignedVector<std::uint64_t> order = insertionOrder(rounded);

    constexpr std::array<GridPoint, 4> frame{{{-frameReach, -frameReach},
                                              {frameReach, -frameReach},
                                              {frameReach, frameReach},
                                              {-frameReach, frameReach}}};
    AlignedVector<GridPoint> ordered(points.size() + frame.size());
    Triangulation result;
    result.points.resize(ordered.size());
    result.origins.resize(ordered.size());
    parallelFor(ordered.size(), [&](std::size_t i) {
        const bool isGiven = i < points.size();
        result.origins[i] = static_cast<std::uint32_t>(isGiven ? order[i] : i);
        ordered[i] = isGiven ? rounded[result.origins[i]] : frame[i - points.size()];
        result.points[i] = bounds.low + step * Vec2{1.0 * ordered[i].x, 1.0 * ordered[i].y};
    });
    Mesh mesh(ordered);
    for (std::uint32_t i = 0; i < points.size(); ++i) {
        progress.checkpoint();
        mesh.insert(i);
    }
    result.starts = std::move(mesh.starts);
    result.twins = std::move(mesh.twins);
    return result;
}

}  // namespace strata
