#include "core/kernels/attraction.h"

#include <algorithm>
#include <array>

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
constexpr std::size_t tileSize = 256;
constexpr std::size_t leastLongRow = 6;

/// The arcs of a tile, and the first and last of the rows that own them.
struct TileArcs {
    std::size_t first = 0;
    std::size_t count = 0;
    std::uint32_t firstRow = 0;
    std::uint32_t lastRow = 0;
};

struct Tiles {
    Axes pulls;
    Axes origins;
};

/// The factor that turns an edge's offset into its pull.
HWY_INLINE Floats pullFactor(Floats squared, const Springs& springs, const float* restLengths) {
    if (springs.pull == Pull::Student) {
        const Floats perLength = hn::ApproximateReciprocalSqrt(squared + all(1e-12F));
        const Floats tautShare =
            hn::ZeroIfNegative(hn::NegMulAdd(all(springs.slack), perLength, all(1)));
        const Floats falloff = (all(1) + squared) * hn::MulAdd(all(springs.fade), squared, all(1));
        return tautShare * (hn::ApproximateReciprocal(falloff) + all(springs.tension));
    }
    const Floats length = hn::Sqrt(hn::Max(squared, all(1e-20F)));
    if (!springs.restLengths.empty()) return (length - load(restLengths)) / length;
    const Floats stretch = hn::ZeroIfNegative(length - all(springs.slack));
    return (springs.pull == Pull::Logarithmic ? hn::Log1p(floats, stretch) : stretch) / length;
}

/// Fills a tile with the positions of its arcs' targets.
template <class Dimension>
HWY_INLINE void gatherTargets(const Springs& springs, const Axes& positions, Dimension dimension,
                              const TileArcs& arcs, Axes& tile) {
    // In a large small world, most targets are in no cache.
    constexpr std::size_t mostCachedVertices = 65'536;
    constexpr std::size_t lookAhead = 96;
    const std::uint32_t* const targets = &springs.targets[arcs.first];
    const bool looksAhead = positions.count() > mostCachedVertices &&
                            arcs.first + arcs.count + lookAhead <= springs.targets.size();
    for (std::size_t i = 0; i < arcs.count; ++i) {
        for (std::size_t axis = 0; axis < dimension; ++axis) {
            if (looksAhead) __builtin_prefetch(positions[axis] + targets[i + lookAhead]);
            tile[axis][i] = positions[axis][targets[i]];
        }
    }
}

/// Turns a tile's offsets into pulls, in place. Its last row is free for the rest lengths.
template <class Dimension>
HWY_INLINE void applyLaw(const Springs& springs, Dimension dimension, const TileArcs& arcs,
                         Axes& tile) {
    if (!springs.restLengths.empty())
        std::copy_n(&springs.restLengths[arcs.first], arcs.count, tile[dimension]);
    const bool pullIsOffset =
        springs.pull == Pull::Linear && springs.slack == 0 && springs.restLengths.empty();
    for (std::size_t i = 0; i < arcs.count && !pullIsOffset; i += lanes) {
        Floats squared = hn::Zero(floats);
        for (std::size_t axis = 0; axis < dimension; ++axis) {
            const Floats offset = load(tile[axis] + i);
            squared = hn::MulAdd(offset, offset, squared);
        }
        const Floats factor = pullFactor(squared, springs, tile[dimension] + i);
        for (std::size_t axis = 0; axis < dimension; ++axis) {
            store(factor * load(tile[axis] + i), tile[axis] + i);
        }
    }
    for (std::size_t axis = 0; axis < dimension && !springs.strengths.empty(); ++axis) {
        for (std::size_t i = 0; i < arcs.count; ++i)
            tile[axis][i] *= springs.strengths[arcs.first + i];
    }
}

/// Goes arc by arc, since a loop for each row would mostly mispredict its end.
template <class Dimension>
HWY_INLINE void pullShortRows(const Springs& springs, const Axes& positions, Dimension dimension,
                              const TileArcs& arcs, Axes& tile, Axes& forces) {
    std::array<std::uint32_t, tileSize> owners;
    std::fill_n(owners.begin(), arcs.count, 0);
    for (std::uint32_t row = arcs.firstRow + 1; row <= arcs.lastRow; ++row)
        owners[springs.offsets[row] - arcs.first] = row;
    std::uint32_t owner = arcs.firstRow;
    for (std::size_t i = 0; i < arcs.count; ++i) {
        owners[i] = owner = std::max(owner, owners[i]);
        for (std::size_t axis = 0; axis < dimension; ++axis)
            tile[axis][i] -= positions[axis][owner];
    }
    applyLaw(springs, dimension, arcs, tile);
    for (std::size_t i = 0; i < arcs.count; ++i) {
        for (std::size_t axis = 0; axis < dimension; ++axis)
            forces[axis][owners[i]] += tile[axis][i];
    }
}

/// Goes row by row, a vector at a time. `origins` is a second tile, for the owners' positions.
template <class Dimension>
HWY_INLINE void pullLongRows(const Springs& springs, const Axes& positions, Dimension dimension,
                             const TileArcs& arcs, Axes& tile, Axes& origins, Axes& forces) {
    const auto forRows = [&](const auto& visit) HWY_ATTR {
        std::size_t from = 0;
        for (std::uint32_t row = arcs.firstRow; row <= arcs.lastRow; ++row) {
            const std::size_t to = std::min(springs.offsets[row + 1] - arcs.first, arcs.count);
            for (std::size_t axis = 0; axis < dimension; ++axis) visit(row, axis, from, to);
            from = to;
        }
    };
    // What a row writes past its end, the next one overwrites.
    forRows([&](std::uint32_t row, std::size_t axis, std::size_t from, std::size_t to) HWY_ATTR {
        const Floats origin = all(positions[axis][row]);
        for (std::size_t i = from; i < to; i += lanes) store(origin, origins[axis] + i);
    });
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        for (std::size_t i = 0; i < arcs.count; ++i) tile[axis][i] -= origins[axis][i];
    }
    applyLaw(springs, dimension, arcs, tile);
    forRows([&](std::uint32_t row, std::size_t axis, std::size_t from, std::size_t to) HWY_ATTR {
        Floats sum = hn::Zero(floats);
        for (std::size_t i = from; i < to; i += lanes)
            sum += hn::IfThenElseZero(hn::FirstN(floats, to - i), load(tile[axis] + i));
        forces[axis][row] += sumOf(sum);
    });
}

template <class Dimension>
HWY_INLINE void attractByTiles(const Springs& springs, const Axes& positions, Dimension dimension,
                               std::uint32_t begin, std::uint32_t end, Axes& forces) {
    auto& [tile, origins] = threadBuffers<Tiles>();
    tile.reshape(tileSize + lanes, dimension + 1);
    origins.reshape(tileSize + lanes, dimension);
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
        gatherTargets(springs, positions, dimension, arcs, tile);
        if (count < leastLongRow * (arcs.lastRow - arcs.firstRow + 1)) {
            pullShortRows(springs, positions, dimension, arcs, tile, forces);
        } else {
            pullLongRows(springs, positions, dimension, arcs, tile, origins, forces);
        }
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

HWY_EXPORT(attractRows);

void attract(const Springs& springs, const Axes& positions, std::uint32_t begin, std::uint32_t end,
             Axes& forces) {
    HWY_DYNAMIC_DISPATCH(attractRows)(springs, positions, begin, end, forces);
}

}  // namespace strata
#endif
