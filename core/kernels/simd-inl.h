// What every kernel starts from. Highway compiles a kernel's file once for each instruction set, so
// this header is read once for each too.
#if defined(STRATA_SIMD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STRATA_SIMD_INL_H
#undef STRATA_SIMD_INL_H
#else
#define STRATA_SIMD_INL_H
#endif

#include <hwy/highway.h>

#include "core/kernels/lanes.h"
#include "core/kernels/simd_targets.h"

#ifndef STRATA_KERNEL
/// The version of a kernel for this processor.
#define STRATA_KERNEL(name)                                                        \
    bestVersion<decltype(HWY_STATIC_DISPATCH(name))>(                              \
        {&HWY_STATIC_DISPATCH(name), HWY_CHOOSE_SSE4(name), HWY_CHOOSE_AVX2(name), \
         HWY_CHOOSE_AVX3(name)})
#endif

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
inline constexpr hn::CappedTag<float, laneCount> floats;
inline constexpr hn::RebindToUnsigned<decltype(floats)> indices;
inline constexpr hn::RebindToSigned<decltype(floats)> integers;
inline constexpr std::size_t lanes = hn::MaxLanes(floats);
using Floats = hn::Vec<decltype(floats)>;

HWY_INLINE Floats all(float value) {
    return hn::Set(floats, value);
}

HWY_INLINE Floats load(const float* from) {
    return hn::LoadU(floats, from);
}

HWY_INLINE void store(Floats values, float* to) {
    hn::StoreU(values, floats, to);
}

HWY_INLINE float sumOf(Floats values) {
    return hn::GetLane(hn::SumOfLanes(floats, values));
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
