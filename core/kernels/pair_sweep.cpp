#include "core/kernels/pair_sweep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/pair_sweep.cpp"
#include <hwy/foreach_target.h>

#include "core/kernels/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {
namespace {

template <class Dimension>
HWY_INLINE double sweep(std::span<const Diagonal> diagonals, const std::uint32_t* words,
                        PairRule rule, Dimension dimension, Axes& positions) {
    const auto firstFarWord = hn::Set(integers, static_cast<std::int32_t>(pairWord(rule.k, 0)));
    // Stores may alias anything, so without these copies each one would force a reload.
    float* const origin = positions[0];
    const std::size_t stride = positions.stride();
    Floats errors = all(0);
    for (const Diagonal diagonal : diagonals) {
        for (std::size_t i = 0; i < diagonal.count; i += lanes) {
            const auto a = [&](std::size_t axis) {
                return origin + axis * stride + diagonal.a + i;
            };
            const auto b = [&](std::size_t axis) {
                return origin + axis * stride + diagonal.b + i;
            };
            Floats squared = all(1e-12F);
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                const Floats offset = load(a(axis)) - load(b(axis));
                squared = hn::MulAdd(offset, offset, squared);
            }
            const Floats inverse = hn::ApproximateReciprocalSqrt(squared);
            const auto word =
                hn::BitCast(integers, hn::LoadU(indices, words + diagonal.firstWord + i));
            const Floats ideal =
                hn::ConvertTo(floats, hn::And(word, hn::Set(integers, 0xffff))) * all(rule.unit);
            const Floats perIdeal = hn::ApproximateReciprocal(ideal);
            const Floats shortfall = hn::NegMulAdd(squared, inverse, ideal);
            const auto isPair = hn::FirstN(floats, diagonal.count - i);
            const auto isNear = hn::RebindMask(floats, word < firstFarWord);

            const Floats apart = hn::IfThenElse(
                isNear, shortfall * hn::Min(all(1), all(rule.rate) * perIdeal * perIdeal),
                hn::Min(all(rule.mostPush), all(rule.push) * inverse * inverse));
            const Floats factor = hn::IfThenElseZero(isPair, all(0.5F) * apart * inverse);
            const Floats error = hn::IfThenElseZero(hn::And(isPair, isNear), shortfall * perIdeal);
            errors = hn::MulAdd(error, error, errors);
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                const Floats move = factor * (load(a(axis)) - load(b(axis)));
                store(load(a(axis)) + move, a(axis));
                store(load(b(axis)) - move, b(axis));  // read again, for the two runs may overlap
            }
        }
    }
    return sumOf(errors);
}

}  // namespace

double sweepDiagonals(std::span<const Diagonal> diagonals, const std::uint32_t* words,
                      const PairRule& rule, Axes& positions) {
    return withDimension(positions.dimension(), [&](auto dimension) HWY_ATTR {
        return sweep(diagonals, words, rule, dimension, positions);
    });
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata {

double sweepPairs(std::span<const Diagonal> diagonals, const std::uint32_t* words,
                  const PairRule& rule, Axes& positions) {
    return STRATA_KERNEL(sweepDiagonals)(diagonals, words, rule, positions);
}

}  // namespace strata
#endif
