#include "core/support/space/triangulation.h"

#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

#include "core/support/random.h"
#include "core/support/threads/collect.h"
#include "core/support/threads/radix_sort.h"

namespace strata {
namespace {

constexpr unsigned gridBits = 26;
constexpr unsigned curveBits = 14;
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

std::uint64_t roundOf(std::uint64_t word) {
    return word >> (32 + 2 * curveBits);
}

/// An upright band of the plane.
struct Strip {
    std::int32_t left = -frameReach;
    std::int32_t right = frameReach + 1;

    bool holds(GridPoint point) const { return point.x >= left && point.x < right; }
};

/// Strips with even shares of the points. The borders of the staggered ones lie between the
/// others'.
std::vector<Strip> stripsOver(std::span<const GridPoint> points, bool areStaggered) {
    // In narrower strips, most points would be near a border.
    const auto count =
        static_cast<std::size_t>(std::clamp(std::sqrt(points.size()) / 64, 1.0, 16.0));
    std::vector<std::int32_t> sample;
    for (std::size_t i = 0; i < points.size(); i += points.size() / 1024 + 1)
        sample.push_back(points[i].x);
    std::ranges::sort(sample);
    std::vector<Strip> strips(1);
    for (std::size_t half = areStaggered ? 1 : 2; count > 1 && half < 2 * count; half += 2) {
        strips.back().right = sample[sample.size() * half / (2 * count)];
        strips.push_back({.left = strips.back().right});
    }
    return strips;
}

/// Bowyer and Watson's method: the triangles whose circles hold a new point make a cavity, and a
/// fan around the point fills it.
///
/// Threads insert at the same time, each in a strip. One changes only triangles that lie wholly in
/// its strip, and their neighbours have two corners there, so no other thread changes those. Each
/// point has its own two places for new triangles. So the mesh is the same on any number of
/// threads.
class Mesh {
public:
    /// The last four points are the frame, anticlockwise.
    explicit Mesh(std::span<const GridPoint> points)
        : starts(6 * points.size() - 18, unused),
          twins(starts.size(), noHalfEdge),
          points_(points) {
        const auto frame = static_cast<std::uint32_t>(points_.size() - 4);
        std::ranges::copy(std::array{frame, frame + 1, frame + 2, frame + 2, frame + 3, frame},
                          starts.begin());
        join(2, 5);
    }

    /// Inserts those of the points that disturb only their own strip, and returns the others.
    AlignedVector<std::uint32_t> insert(std::span<const std::uint32_t> points,
                                        std::span<const Strip> strips, const Progress& progress) {
        // A triangle that holds a point now is in no other strip, and stays near the point.
        AlignedVector<HalfEdge> nearby(points.size());
        parallelBlocks(points.size(), defaultBlockSize, [&](std::size_t begin, std::size_t end) {
            progress.checkpoint();
            for (std::size_t i = begin; i < end; ++i)
                nearby[i] = locate(points_[points[i]], i > begin ? nearby[i - 1] : 0, {});
        });
        std::vector<std::vector<std::uint32_t>> refused(strips.size());
        runTasks(strips.size(), [&](std::size_t strip) {
            Cavity cavity;
            for (std::size_t i = 0; i < points.size(); ++i) {
                if (!strips[strip].holds(points_[points[i]])) continue;
                progress.checkpoint();
                if (!tryToInsert(points[i], nearby[i], strips[strip], cavity))
                    refused[strip].push_back(points[i]);
            }
        });
        AlignedVector<std::uint32_t> all;
        for (const std::uint32_t point : refused | std::views::join) all.push_back(point);
        return all;
    }

    /// A repeated point leaves its places unused. The last triangles move there.
    void closeGaps() {
        auto end = static_cast<HalfEdge>(starts.size());
        const auto gaps = parallelCollect<HalfEdge>(end / 3, [&](HalfEdge triangle, auto& found) {
            if (starts[3 * std::size_t{triangle}] == unused) found.push_back(3 * triangle);
        });
        for (const HalfEdge gap : gaps | std::views::reverse) {
            end -= 3;
            for (HalfEdge side = 0; side < 3 && gap != end; ++side) {
                starts[gap + side] = starts[end + side];
                join(gap + side, twins[end + side]);
            }
        }
        starts.resize(end);
        twins.resize(end);
    }

    AlignedVector<std::uint32_t> starts;
    AlignedVector<HalfEdge> twins;

private:
    static constexpr std::uint32_t unused = std::numeric_limits<std::uint32_t>::max();

    struct Cavity {
        struct Wall {
            std::uint32_t start = 0;
            HalfEdge outside = 0;
        };
        std::vector<HalfEdge> triangles;  ///< By their first sides.
        std::vector<Wall> walls;          ///< Anticlockwise.
        std::vector<HalfEdge> doubtful;   ///< Sides that may yet be walls.
    };

    GridPoint at(HalfEdge side) const { return points_[starts[side]]; }

    void join(HalfEdge side, HalfEdge twin) {
        twins[side] = twin;
        if (twin != noHalfEdge) twins[twin] = side;
    }

    /// The first side of a triangle that holds the point, or none if the walk leaves the strip.
    HalfEdge locate(GridPoint point, HalfEdge side, Strip strip) const {
        if (!strip.holds(at(side)) || !strip.holds(at(side + 1)) || !strip.holds(at(side + 2)))
            return noHalfEdge;
        for (int passed = 0; passed < 3; side = Triangulation::next(side), ++passed) {
            if (turn(at(side), at(Triangulation::next(side)), point) >= 0) continue;
            side = twins[side];
            if (!strip.holds(at(Triangulation::previous(side)))) return noHalfEdge;
            passed = 0;
        }
        return side - side % 3;
    }

    bool tryToInsert(std::uint32_t point, HalfEdge nearby, Strip strip, Cavity& cavity) {
        const HalfEdge first = locate(points_[point], nearby, strip);
        if (first == noHalfEdge) return false;
        for (HalfEdge side = first; side < first + 3; ++side) {
            if (at(side).x == points_[point].x && at(side).y == points_[point].y) return true;
        }
        if (!findCavity(points_[point], first, strip, cavity)) return false;
        fill(cavity, point);
        return true;
    }

    /// False if it leaves the strip. No corner is inside a cavity, so no triangle is met twice.
    bool findCavity(GridPoint point, HalfEdge first, Strip strip, Cavity& cavity) const {
        cavity.triangles.assign({first});
        cavity.walls.clear();
        for (cavity.doubtful.assign({first + 2, first + 1, first}); !cavity.doubtful.empty();) {
            const HalfEdge side = cavity.doubtful.back();
            cavity.doubtful.pop_back();
            const HalfEdge twin = twins[side];
            const HalfEdge far = Triangulation::previous(twin);
            if (twin == noHalfEdge || !isInCircle(at(twin), at(side), at(far), point)) {
                cavity.walls.push_back({starts[side], twin});
                continue;
            }
            if (!strip.holds(at(far))) return false;
            cavity.triangles.push_back(twin - twin % 3);
            cavity.doubtful.push_back(far);
            cavity.doubtful.push_back(Triangulation::next(twin));
        }
        return true;
    }

    void fill(Cavity& cavity, std::uint32_t point) {
        cavity.triangles.push_back(6 * point + 6);
        cavity.triangles.push_back(6 * point + 9);
        HalfEdge before = cavity.triangles.back();
        for (std::size_t i = 0; i < cavity.walls.size(); ++i) {
            const HalfEdge first = cavity.triangles[i];
            starts[before + 1] = starts[first] = cavity.walls[i].start;
            starts[first + 2] = point;
            join(first, cavity.walls[i].outside);
            join(first + 2, before + 1);
            before = first;
        }
    }

    std::span<const GridPoint> points_;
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
    for (std::uint32_t begin = 0; begin < points.size();) {
        const auto end = static_cast<std::uint32_t>(
            std::ranges::upper_bound(order, roundOf(order[begin]), {}, roundOf) - order.begin());
        const std::span<const GridPoint> round(ordered.data() + begin, end - begin);
        AlignedVector<std::uint32_t> left(round.size());
        std::iota(left.begin(), left.end(), std::exchange(begin, end));
        left = mesh.insert(left, stripsOver(round, false), progress);
        left = mesh.insert(left, stripsOver(round, true), progress);
        mesh.insert(left, std::array{Strip{}}, progress);
    }
    mesh.closeGaps();
    result.starts = std::move(mesh.starts);
    result.twins = std::move(mesh.twins);
    return result;
}

}  // namespace strata
