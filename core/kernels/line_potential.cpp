#include "core/kernels/line_potential.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/line_potential.cpp"
#include <hwy/foreach_target.h>

#include "core/kernels/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {

LineSamples sampleLine(const Axes& positions, std::size_t mover, std::span<const float> direction,
                       const LineSamples& steps, float softening) {
    float length = 0;
    for (const float along : direction) length += along * along;
    LineSamples changes{};
    for (std::size_t first = 0; first < steps.size(); first += lanes) {
        const Floats t = load(&steps[first]);
        Floats sum = all(0);
        withDimension(positions.dimension(), [&](auto dimension) HWY_ATTR {
            for (std::size_t other = 0; other < positions.count(); ++other) {
                if (other == mover) continue;
                float squared = softening;
                float slope = 0;
                for (std::size_t axis = 0; axis < dimension; ++axis) {
                    const float offset = positions[axis][mover] - positions[axis][other];
                    squared += offset * offset;
                    slope += 2 * offset * direction[axis];
                }
                // 1/b - 1/a as (a^2 - b^2) / (ab (a + b)), which keeps its digits when t is tiny.
                const Floats growth = t * hn::MulAdd(t, all(length), all(slope));
                const Floats squaredAfter = hn::Max(all(squared) + growth, all(softening));
                const Floats before = all(std::sqrt(squared));
                const Floats after = squaredAfter * hn::ApproximateReciprocalSqrt(squaredAfter);
                sum = hn::NegMulAdd(
                    growth, hn::ApproximateReciprocal(before * after * (before + after)), sum);
            }
        });
        store(sum, &changes[first]);
    }
    return changes;
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata {

LineSamples potentialAlongLine(const Axes& positions, std::size_t mover,
                               std::span<const float> direction, const LineSamples& steps,
                               float softening) {
    return STRATA_KERNEL(sampleLine)(positions, mover, direction, steps, softening);
}

}  // namespace strata
#endif
