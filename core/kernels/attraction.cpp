#include "core/kernels/attraction.h"

#include <algorithm>
#include <array>

#include "core/support/prefetch.h"
#include "core/support/threads/thread_buffers.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/attraction.cpp"
#include <hwy/foreach_target.h>

#include "core/kernels/simd-inl.h"
// After foreach_target.h.
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {
namespace {

/// Arcs are taken a tile at a time, whichever vertices own them, so that short rows fill vectors.
constexpr std::size_t tileSize = 512;
constexpr std::size_t tileStride = paddedForLanes(tileSize);

/// The arcs of a tile, and the first and last of the rows that own them.
struct TileArcs {
    std::size_t first = 0;
    std::size_t count = 0;
    std::uint32_t firstRow = 0;
    std::uint32_t lastRow = 0;
};

/// One thread's buffers, with an entry for each arc of a tile.
struct Tile {
    Axes pulls;    ///< First the target's position, and then the running sum of the row's pulls.
    Axes origins;  ///< The row's position, and after the last axis the arc's rank in its row.
};

/// The factor that turns an edge's offset into its pull.
HWY_INLINE Floats pullFactor(Floats squared, const Springs& springs, Floats restLength) {
    if (springs.pull == Pull::Student) {
        const Floats perLength = hn::ApproximateReciprocalSqrt(squared + all(1e-12F));
        const Floats tautShare =
            hn::ZeroIfNegative(hn::NegMulAdd(all(springs.slack), perLength, all(1)));
        const Floats falloff = (all(1) + squared) * hn::MulAdd(all(springs.fade), squared, all(1));
        return tautShare * (hn::ApproximateReciprocal(falloff) + all(springs.tension));
    }
    if (springs.pull == Pull::Linear && springs.slack == 0 && springs.restLengths.empty())
        return all(1);
    const Floats length = hn::Sqrt(hn::Max(squared, all(1e-20F)));
    if (!springs.restLengths.empty()) return (length - restLength) / length;
    const Floats stretch = hn::ZeroIfNegative(length - all(springs.slack));
    return (springs.pull == Pull::Logarithmic ? hn::Log1p(floats, stretch) : stretch) / length;
}

/// Fills a tile with the positions of its arcs' targets.
template <class Dimension>
HWY_INLINE void gatherTargets(const Springs& springs, const Axes& positions, Dimension dimension,
                              const TileArcs& arcs, Axes& tile) {
    const std::uint32_t* const targets = &springs.targets[arcs.first];
    const float* const from = positions[0];
    float* const to = tile[0];
    const std::size_t stride = positions.stride();
    const std::size_t count = arcs.count;
    const auto copyTarget = [&](std::size_t i) {
        const std::size_t target = targets[i];
        for (std::size_t axis = 0; axis < dimension; ++axis)
            to[axis * tileStride + i] = from[axis * stride + target];
    };
    constexpr std::size_t mostCachedVertices = 65'536;
    if (positions.count() <= mostCachedVertices ||
        arcs.first + count + tileSize > springs.targets.size()) {
#pragma GCC unroll 4
        for (std::size_t i = 0; i < count; ++i) copyTarget(i);
        return;
    }
    // A tile is too short for the hardware prefetcher.
    for (std::size_t i = 0; i < count; i += laneCount) {
        prefetch(targets + i + tileSize);
        if (!springs.strengths.empty()) prefetch(&springs.strengths[arcs.first + i]);
    }
    // In a large small world, many targets are in no cache.
    constexpr std::size_t lookAhead = 128;
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t axis = 0; axis < dimension; ++axis)
            prefetch(from + axis * stride + targets[i + lookAhead]);
        copyTarget(i);
    }
}

/// Calls visit(row, from, to) with the part of the tile that each row owns.
template <class Visit>
HWY_INLINE void forRows(const Springs& springs, TileArcs arcs, const Visit& visit) {
    const std::size_t* const ends = springs.offsets.data() + 1;
    std::size_t from = 0;
    for (std::size_t row = arcs.firstRow; row <= arcs.lastRow; ++row) {
        const std::size_t to = std::min(ends[row] - arcs.first, arcs.count);
        visit(row, from, to);
        from = to;
    }
}

/// Fills `origins` with each arc's row position and its rank in the row. A row may write past its
/// end, since the next row overwrites that.
template <class Dimension>
HWY_INLINE void spreadOrigins(const Springs& springs, const Axes& positions, Dimension dimension,
                              const TileArcs& arcs, Axes& origins) {
    const float* const at = positions[0];
    float* const out = origins[0];
    const std::size_t stride = positions.stride();
    forRows(springs, arcs, [&](std::size_t row, std::size_t from, std::size_t to) HWY_ATTR {
        Floats ranks = hn::Iota(floats, 0);
        do {
            for (std::size_t axis = 0; axis < dimension; ++axis)
                store(all(at[axis * stride + row]), out + axis * tileStride + from);
            store(ranks, out + dimension * tileStride + from);
            ranks += all(lanes);
        } while ((from += lanes) < to);
    });
}

/// The vector that starts at `first`, which may reach past the end of the `values`.
HWY_INLINE Floats loadOr(float absent, std::span<const float> values, std::size_t first) {
    if (first + lanes <= values.size()) return load(values.data() + first);
    if (values.empty()) return all(absent);
    std::array<float, lanes> last{};
    std::ranges::copy(values.subspan(first), last.begin());
    return load(last.data());
}

/// Adds to each lane the `ranks` lanes before it, and `before` if those reach out of the vector.
HWY_INLINE Floats runningSums(Floats values, Floats ranks, Floats before) {
    const Floats lane = hn::Iota(floats, 0);
    const Floats inVector = hn::Min(ranks, lane);
#pragma GCC unroll 4
    for (int shift = 1; shift < int{lanes}; shift *= 2) {
        const auto earlier =
            hn::IndicesFromVec(floats, hn::Max(hn::Iota(integers, -shift), hn::Zero(integers)));
        values += hn::IfThenElseZero(inVector >= all(static_cast<float>(shift)),
                                     hn::TableLookupLanes(values, earlier));
    }
    return values + hn::IfThenElseZero(ranks > lane, before);
}

/// Turns the targets' positions into the running sums of each row's pulls. A loop for each row
/// would mostly mispredict its end.
template <class Dimension>
HWY_INLINE void sumPulls(const Springs& given, Dimension dimension, TileArcs arcs, Tile& tile) {
    // Stores may alias anything, so without these copies each one would force a reload.
    const Springs springs = given;
    float* const pulls = tile.pulls[0];
    const float* const origins = tile.origins[0];
    for (std::size_t i = 0; i < arcs.count; i += lanes) {
        const auto offset = [&](std::size_t axis) HWY_ATTR {
            return load(pulls + axis * tileStride + i) - load(origins + axis * tileStride + i);
        };
        Floats squared = hn::Zero(floats);
        for (std::size_t axis = 0; axis < dimension; ++axis)
            squared = hn::MulAdd(offset(axis), offset(axis), squared);
        const Floats factor =
            loadOr(1, springs.strengths, arcs.first + i) *
            pullFactor(squared, springs, loadOr(0, springs.restLengths, arcs.first + i));
        const Floats ranks = load(origins + dimension * tileStride + i);
        for (std::size_t axis = 0; axis < dimension; ++axis) {
            float* const sums = pulls + axis * tileStride + i;
            store(runningSums(factor * offset(axis), ranks, all(i > 0 ? sums[-1] : 0)), sums);
        }
    }
}

template <class Dimension>
HWY_INLINE void attractByTiles(const Springs& springs, const Axes& positions, Dimension dimension,
                               std::uint32_t begin, std::uint32_t end, Axes& forces) {
    Tile& tile = threadBuffers<Tile>();
    tile.pulls.reshape(tileSize, dimension);
    tile.origins.reshape(tileSize, dimension + 1);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        std::fill(forces[axis] + begin, forces[axis] + end, 0.0F);
    }
    std::uint32_t row = begin;
    const auto ownerOf = [&](std::size_t arc) {
        while (springs.offsets[row + 1] <= arc) ++row;
        return row;
    };
    for (std::size_t first = springs.offsets[begin]; first < springs.offsets[end];
         first += tileSize) {
        const std::size_t count = std::min(tileSize, springs.offsets[end] - first);
        const TileArcs arcs{first, count, ownerOf(first), ownerOf(first + count - 1)};
        spreadOrigins(springs, positions, dimension, arcs, tile.origins);
        gatherTargets(springs, positions, dimension, arcs, tile.pulls);
        sumPulls(springs, dimension, arcs, tile);
        forRows(springs, arcs, [&](std::size_t owner, std::size_t from, std::size_t to) {
            for (std::size_t axis = 0; axis < dimension && from < to; ++axis)
                forces[axis][owner] += tile.pulls[axis][to - 1];
        });
    }
}

}  // namespace

void attractRows(const Springs& springs, const Axes& positions, std::uint32_t begin,
                 std::uint32_t end, Axes& forces) {
    withDimension(positions.dimension(), [&](auto dimension) HWY_ATTR {
        attractByTiles(springs, positions, dimension, begin, end, forces);
    });
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata {

void attract(const Springs& springs, const Axes& positions, std::uint32_t begin, std::uint32_t end,
             Axes& forces) {
    STRATA_KERNEL(attractRows)(springs, positions, begin, end, forces);
}

}  // namespace strata
#endif
