#include "core/kernels/pivot_pull.h"

#include <algorithm>

#include "core/support/prefetch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/pivot_pull.cpp"
#include <hwy/foreach_target.h>

#include "core/kernels/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {
namespace {

template <class Dimension>
HWY_INLINE StressSums pull(const PivotSprings& springs, const Axes& positions, Dimension dimension,
                           std::size_t begin, std::size_t end, Axes& forces) {
    constexpr hn::Rebind<std::uint16_t, decltype(floats)> shorts;
    constexpr hn::Rebind<std::uint8_t, decltype(floats)> bytes;
    // Stores may alias anything, so without these copies each one would force a reload.
    const float* const at = positions[0];
    float* const sums = forces[0];
    const std::size_t stride = positions.stride();
    const float* const reaches = springs.reaches;
    const Floats strength = all(springs.strength);
    const Floats perCore = all(1 / springs.core);
    Floats count = all(0);
    Floats ratios = all(0);
    Floats squares = all(0);
    for (std::size_t pivot = 0; pivot < springs.places.count(); ++pivot) {
        const DistanceRow& row = springs.distances[pivot];
        const std::uint8_t* const narrow = row.narrow.data();
        const std::uint16_t* const wide = row.wide.empty() ? nullptr : row.wide.data();
        const Floats unit = all(row.unit * springs.stretch);
        const float* const place = springs.places[0] + pivot;
        const std::size_t placeStride = springs.places.stride();
        // A run is too short for the hardware prefetcher.
        const DistanceRow& later =
            springs.distances[std::min(pivot + 2, springs.places.count() - 1)];
        const std::size_t laterStep = later.wide.empty() ? 1 : 2;
        const std::uint8_t* const laterBytes =
            later.wide.empty() ? later.narrow.data()
                               : reinterpret_cast<const std::uint8_t*>(later.wide.data());
        for (std::size_t v = begin; v < end; v += lanes) {
            prefetch(laterBytes + v * laterStep);
            const auto offset = [&](std::size_t axis) HWY_ATTR {
                return all(place[axis * placeStride]) - load(at + axis * stride + v);
            };
            Floats squared = all(1e-12F);
            for (std::size_t axis = 0; axis < dimension; ++axis)
                squared = hn::MulAdd(offset(axis), offset(axis), squared);
            const Floats inverse = hn::ApproximateReciprocalSqrt(squared);
            const Floats ideal =
                unit *
                hn::ConvertTo(floats, wide != nullptr
                                          ? hn::PromoteTo(integers, hn::LoadU(shorts, wide + v))
                                          : hn::PromoteTo(integers, hn::LoadU(bytes, narrow + v)));
            auto counts = ideal > all(0);  // not the pivot itself, nor the padding
            if (reaches != nullptr) counts = hn::And(counts, ideal <= load(reaches + v));
            const Floats perIdeal = hn::IfThenElseZero(counts, hn::ApproximateReciprocal(ideal));
            const Floats root = hn::Min(perIdeal, perCore);
            const Floats stiffness = strength * root * root;
            const Floats factor = stiffness * hn::NegMulAdd(ideal, inverse, all(1));
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                float* const sum = sums + axis * stride + v;
                store(hn::MulAdd(factor, offset(axis), load(sum)), sum);
            }
            store(load(sums + dimension * stride + v) + stiffness, sums + dimension * stride + v);

            const Floats ratio = squared * inverse * perIdeal;
            count += hn::IfThenElseZero(counts, all(1));
            ratios += ratio;
            squares = hn::MulAdd(ratio, ratio, squares);
        }
    }
    return {sumOf(count), sumOf(ratios), sumOf(squares)};
}

}  // namespace

StressSums pullRun(const PivotSprings& springs, const Axes& positions, std::size_t begin,
                   std::size_t end, Axes& forces) {
    constexpr std::size_t fitsFirstCache = 512;
    StressSums sums;
    for (; begin < end; begin += fitsFirstCache) {
        sums += withDimension(positions.dimension(), [&](auto dimension) HWY_ATTR {
            return pull(springs, positions, dimension, begin, std::min(end, begin + fitsFirstCache),
                        forces);
        });
    }
    return sums;
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata {

StressSums pullTowardsPivots(const PivotSprings& springs, const Axes& positions, std::size_t begin,
                             std::size_t end, Axes& forces) {
    return STRATA_KERNEL(pullRun)(springs, positions, begin, end, forces);
}

}  // namespace strata
#endif
