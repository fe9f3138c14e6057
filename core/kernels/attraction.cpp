#include "core/kernels/attraction.h"

#include <algorithm>
#include <array>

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
/// In a large small world, most targets are in no cache.
constexpr std::size_t lookAhead = 96;
constexpr std::size_t leastLongRow = 6;

/// The factor that turns an edge's offset into its pull.
HWY_INLINE Floats pullFactor(Floats squared, const Springs& springs, const float* restLengths) {
    if (springs.pull == Pull::Student) {
        const Floats perLength = hn::ApproximateReciprocalSqrt(squared + all(1e-12F));
        const Floats tautShare =
            hn::ZeroIfNegative(hn::NegMulAdd(all(springs.slack), perLength, all(1)));
        return tautShare * (hn::ApproximateReciprocal(all(1) + squared) + all(springs.tension));
    }
    const Floats length = hn::Sqrt(hn::Max(squared, all(1e-20F)));
    if (!springs.restLengths.empty()) return (length - load(restLengths)) / length;
    const Floats stretch = hn::ZeroIfNegative(length - all(springs.slack));
    return (springs.pull == Pull::Logarithmic ? hn::Log1p(floats, stretch) : stretch) / length;
}

/// Turns a tile's offsets into pulls, in place. Its last row is free for the rest lengths.
template <class Dimension>
HWY_INLINE void applyLaw(const Springs& springs, Dimension dimension, std::size_t first,
                         std::size_t count, Axes& tile) {
    if (springs.pull == Pull::Linear && springs.slack == 0 && springs.restLengths.empty()) return;
    if (!springs.restLengths.empty())
        std::copy_n(&springs.restLengths[first], count, tile[dimension]);
    for (std::size_t i = 0; i < count; i += lanes) {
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
}

/// Adds the pulls of the `count` arcs from `first` to the forces on their owners.
template <class Dimension>
HWY_INLINE void sumPulls(const Springs& springs, Dimension dimension, std::size_t first,
                         std::span<const std::uint32_t> owners, const Axes& tile, Axes& forces) {
    if (owners.size() < leastLongRow * (owners.back() - owners.front() + 1)) {
        for (std::size_t i = 0; i < owners.size(); ++i) {
            for (std::size_t axis = 0; axis < dimension; ++axis)
                forces[axis][owners[i]] += tile[axis][i];
        }
        return;
    }
    // One at a time, each pull of a long row would wait for the sum so far to pass through memory.
    std::size_t from = 0;
    for (std::uint32_t owner = owners.front(); owner <= owners.back(); ++owner) {
        const std::size_t to = std::min(springs.offsets[owner + 1] - first, owners.size());
        for (std::size_t axis = 0; axis < dimension; ++axis) {
            Floats sum = hn::Zero(floats);
            for (std::size_t i = from; i < to; i += lanes)
                sum += hn::IfThenElseZero(hn::FirstN(floats, to - i), load(tile[axis] + i));
            forces[axis][owner] += sumOf(sum);
        }
        from = to;
    }
}

template <class Dimension>
HWY_INLINE void attractByTiles(const Springs& springs, const Axes& positions, Dimension dimension,
                               std::uint32_t begin, std::uint32_t end, Axes& forces) {
    thread_local Axes buffer;
    Axes& tile = buffer;
    tile.reshape(tileSize + lanes, dimension + 1);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        std::fill(forces[axis] + begin, forces[axis] + end, 0.0F);
    }
    std::array<std::uint32_t, tileSize> owners;
    std::uint32_t owner = begin;
    std::uint32_t unmarked = begin + 1;
    for (std::size_t first = springs.offsets[begin]; first < springs.offsets[end];
         first += tileSize) {
        const std::size_t count = std::min(tileSize, springs.offsets[end] - first);
        // Marking where rows start finds the owners without a loop per row, whose end would be
        // mispredicted.
        std::fill_n(owners.begin(), count, 0);
        for (; springs.offsets[unmarked] < first + count; ++unmarked) {
            owners[springs.offsets[unmarked] - first] = unmarked;
        }
        for (std::size_t i = 0; i < count; ++i) {
            owners[i] = owner = std::max(owner, owners[i]);
            const std::uint32_t target = springs.targets[first + i];
            const std::uint32_t later =
                springs.targets[std::min(first + i + lookAhead, springs.targets.size() - 1)];
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                __builtin_prefetch(positions[axis] + later);
                tile[axis][i] = positions[axis][target] - positions[axis][owner];
            }
        }
        applyLaw(springs, dimension, first, count, tile);
        for (std::size_t axis = 0; axis < dimension && !springs.strengths.empty(); ++axis) {
            for (std::size_t i = 0; i < count; ++i) tile[axis][i] *= springs.strengths[first + i];
        }
        sumPulls(springs, dimension, first, std::span(owners).first(count), tile, forces);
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
