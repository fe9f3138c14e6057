#include "core/kernels/rows.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/prefetch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/rows.cpp"
#include <hwy/foreach_target.h>

#include "core/kernels/simd-inl.h"
// After foreach_target.h.
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {
namespace {

constexpr float mostPerAxis = 5;

/// A stretch of a row that is held in registers.
template <std::size_t Width>
using Strip = std::array<Floats, Width>;

template <std::size_t Width>
HWY_INLINE Strip<Width> loadStrip(const float* from) {
    Strip<Width> strip;
    for (std::size_t i = 0; i < Width; ++i) strip[i] = load(from + i * lanes);
    return strip;
}

/// The dot product, or else the squared distance, still to be added up across the lanes.
template <bool IsDot, std::size_t Width>
HWY_INLINE Floats compare(const Strip<Width>& own, const float* other) {
    std::array sums{all(0), all(0)};  // two, to halve the chain of additions
    for (std::size_t i = 0; i < Width; ++i) {
        const Floats theirs = load(other + i * lanes);
        const Floats offset = theirs - own[i];
        sums[i % 2] = IsDot ? hn::MulAdd(theirs, own[i], sums[i % 2])
                            : hn::MulAdd(offset, offset, sums[i % 2]);
    }
    return sums[0] + sums[1];
}

/// Adds up each of `Count` consecutive vectors across its lanes. For Count == lanes, lane i of the
/// result is the sum of vector i, at a third of the cost of taking them one by one.
template <std::size_t Count, class Tag>
HWY_INLINE Floats sumsOf(Tag tag, const float* vectors) {
    if constexpr (Count == 1) {
        return load(vectors);
    } else {
        const hn::Vec<Tag> low = sumsOf<Count / 2>(tag, vectors);
        const hn::Vec<Tag> high = sumsOf<Count / 2>(tag, vectors + Count / 2 * lanes);
        return ConcatEven(tag, high, low) + ConcatOdd(tag, high, low);
    }
}

/// Calls body(width), with the widest strip that divides a row as a compile-time constant.
template <class Body>
HWY_INLINE auto withStrips(std::size_t columns, const Body& body) {
    if (columns % (8 * lanes) == 0) return body(std::integral_constant<std::size_t, 8>{});
    if (columns % (4 * lanes) == 0) return body(std::integral_constant<std::size_t, 4>{});
    return body(std::integral_constant<std::size_t, 1>{});
}

HWY_INLINE Floats factorsFor(RowLaw law, Floats measure, Floats strength) {
    const auto isSample = strength < all(0);
    if (law == RowLaw::Sigmoid) {
        const Floats dot = hn::Min(hn::Max(measure, all(-15)), all(15));
        return strength / (all(1) + hn::Exp(floats, hn::IfThenElse(isSample, hn::Neg(dot), dot)));
    }
    strength = hn::IfThenElseZero(measure > all(0), strength);  // a sample can be the row itself
    const Floats squared = measure + all(1e-12F);
    if (law == RowLaw::Student) {
        return all(2) * strength / ((all(1) + squared) * hn::IfThenElse(isSample, squared, all(1)));
    }
    const Floats length = hn::Sqrt(squared);
    const Floats pull = law == RowLaw::Squared  ? length
                        : law == RowLaw::Linear ? all(1)
                                                : hn::Log1p(floats, length) / length;
    return strength * hn::IfThenElse(isSample, all(1) / squared, pull);
}

/// Takes a few rows at a time through three phases: measure, weigh and move. Then no step waits for
/// the result of the one before, and the partners are still in the first cache for the third.
template <bool IsDot, std::size_t Width>
class RowStep {
public:
    RowStep(RowLaw law, const Vectors& vectors, const Partners& partners, float rate)
        : law_(law),
          values_(vectors.values().data()),
          columns_(vectors.columns()),
          partners_(partners),
          rate_(rate) {}

    void run(float* moved, float* squaredForces) {
        constexpr std::size_t partnersAtOnce = 88;
        thread_local AlignedVector<float> buffer;
        const std::size_t rows = partners_.offsets.size() - 1;
        for (std::size_t begin = 0, end = 0; begin < rows; begin = end) {
            std::size_t count = 0;
            for (; end < rows && count < partnersAtOnce; ++end)
                count +=
                    partners_.offsets[end + 1] - partners_.offsets[end] + partners_.samples.size();
            const std::size_t room = paddedForLanes(count);
            if (buffer.size() < room * (lanes + 2)) buffer.resize(room * (lanes + 2));
            measures_ = buffer.data();
            factors_ = measures_ + room;
            parts_ = factors_ + room;

            for (std::size_t at = 0; at < columns_; at += Width * lanes) measure(begin, end, at);
            for (std::size_t j = 0; j < count; j += lanes) {
                const Floats measures = sumsOf<lanes>(floats, parts_ + j * lanes);
                store(measures, measures_ + j);
                store(factorsFor(law_, measures, load(factors_ + j)), factors_ + j);
            }
            fetched_ = partners_.offsets[end];
            for (std::size_t i = begin, j = 0; i < end; ++i)
                squaredForces[i] = move(i, j, moved + i * columns_);
        }
    }

private:
    const float* row(std::size_t index) const { return values_ + index * columns_; }

    /// Calls visit(partner's row, strength), which is -1 for a sample.
    template <class Visit>
    HWY_INLINE void forPartners(std::size_t i, const Visit& visit) const {
        const std::size_t end = partners_.offsets[i + 1];
        for (std::size_t arc = partners_.offsets[i]; arc < end; ++arc) {
            visit(row(partners_.neighbours[arc]),
                  partners_.strengths.empty() ? 1 : partners_.strengths[arc]);
        }
        for (const std::uint32_t sample : partners_.samples) visit(row(sample), -1.0F);
    }

    HWY_INLINE void measure(std::size_t begin, std::size_t end, std::size_t at) const {
        float* part = parts_;
        float* factor = factors_;
        for (std::size_t i = begin; i < end; ++i) {
            const Strip<Width> own = loadStrip<Width>(row(partners_.firstRow + i) + at);
            forPartners(i, [&](const float* other, float strength) HWY_ATTR {
                const Floats more = compare<IsDot>(own, other + at);
                store(at == 0 ? more : more + load(part), part);
                part += lanes;
                *factor++ = strength;
            });
        }
    }

    /// Moving reads only what is cached, which leaves the memory free to fetch the next neighbours.
    HWY_INLINE void fetchAhead(std::size_t count) {
        for (const std::size_t end = std::min(fetched_ + count, partners_.offsets.back());
             fetched_ < end; ++fetched_) {
            const float* next = row(partners_.neighbours[fetched_]);
            for (std::size_t at = 0; at < Width * lanes; at += laneCount) prefetch(next + at);
        }
    }

    HWY_INLINE Strip<Width> forceOn(std::size_t i, std::size_t& j, std::size_t at,
                                    const Strip<Width>& own) const {
        Strip<Width> sum;
        sum.fill(all(0));
        float total = 0;
        forPartners(i, [&](const float* other, float) HWY_ATTR {
            const float factor = factors_[j];
            // Only a force that is long enough can pass the limit on any axis. Taking the offsets
            // one by one also keeps the digits that a large factor would magnify.
            if (!IsDot && factor * factor * measures_[j] > mostPerAxis * mostPerAxis) {
                const Floats most = all(law_ == RowLaw::Student ? mostPerAxis : 1e15F);
                for (std::size_t k = 0; k < Width; ++k)
                    sum[k] += hn::Min(hn::Max(all(factor) * (load(other + at + k * lanes) - own[k]),
                                              hn::Neg(most)),
                                      most);
            } else {
                for (std::size_t k = 0; k < Width; ++k)
                    sum[k] = hn::MulAdd(all(factor), load(other + at + k * lanes), sum[k]);
                total += factor;
            }
            ++j;
        });
        for (std::size_t k = 0; k < Width && !IsDot; ++k)
            sum[k] = hn::NegMulAdd(all(total), own[k], sum[k]);
        return sum;
    }

    /// `j` is the place of the row's first partner, and moves on past its last.
    HWY_INLINE float move(std::size_t i, std::size_t& j, float* moved) {
        fetchAhead(6);
        const bool hasFixedLength = law_ != RowLaw::Student && law_ != RowLaw::Sigmoid;
        const float* before = row(partners_.firstRow + i);
        Floats squares = all(0);
        for (std::size_t at = 0, first = j; at < columns_; at += Width * lanes) {
            const Strip<Width> own = loadStrip<Width>(before + at);
            const Strip<Width> force = forceOn(i, j = first, at, own);
            for (std::size_t k = 0; k < Width; ++k) {
                squares = hn::MulAdd(force[k], force[k], squares);
                store(hasFixedLength ? force[k] : hn::MulAdd(all(rate_), force[k], own[k]),
                      moved + at + k * lanes);
            }
        }
        const float squared = sumOf(squares);
        for (std::size_t at = 0; hasFixedLength && at < columns_; at += lanes) {
            store(hn::MulAdd(all(rate_ / (std::sqrt(squared) + 1e-20F)), load(moved + at),
                             load(before + at)),
                  moved + at);
        }
        return squared;
    }

    RowLaw law_;
    const float* values_;
    std::size_t columns_;
    Partners partners_;
    float rate_;
    float* parts_ = nullptr;  ///< A vector for each partner, whose sum is its measure.
    float* measures_ = nullptr;
    float* factors_ = nullptr;  ///< Of a partner's row, or of the offset to it.
    std::size_t fetched_ = 0;
};

}  // namespace

void stepSomeRows(RowLaw law, const Vectors& vectors, const Partners& partners, float rate,
                  float* moved, float* squaredForces) {
    withStrips(vectors.columns(), [&](auto width) HWY_ATTR {
        if (law == RowLaw::Sigmoid)
            return RowStep<true, width>(law, vectors, partners, rate).run(moved, squaredForces);
        RowStep<false, width>(law, vectors, partners, rate).run(moved, squaredForces);
    });
}

void measureRows(std::span<const float> point, const Vectors& vectors,
                 std::span<const std::uint32_t> chosen, float* results) {
    const std::size_t columns = vectors.columns();
    for (std::size_t j = 0; j < chosen.size(); ++j) {
        const float* other = vectors[chosen[j]].data();
        const float* next = vectors[chosen[std::min(j + 1, chosen.size() - 1)]].data();
        Floats squares = all(0);
        std::size_t at = 0;
        for (; at + 4 * lanes <= columns; at += 4 * lanes) {
            for (std::size_t line = 0; line < 4 * lanes; line += laneCount)
                prefetch(next + at + line);
            squares += compare<false>(loadStrip<4>(&point[at]), other + at);
        }
        for (; at + lanes <= columns; at += lanes)
            squares += compare<false>(loadStrip<1>(&point[at]), other + at);
        float sum = sumOf(squares);
        for (; at < columns; ++at) sum += (point[at] - other[at]) * (point[at] - other[at]);
        results[j] = sum;
    }
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata {

void squaredDistancesTo(std::span<const float> point, const Vectors& vectors,
                        std::span<const std::uint32_t> chosen, float* results) {
    STRATA_KERNEL(measureRows)(point, vectors, chosen, results);
}

void stepRows(RowLaw law, const Vectors& vectors, const Partners& partners, float rate,
              float* moved, float* squaredForces) {
    STRATA_KERNEL(stepSomeRows)(law, vectors, partners, rate, moved, squaredForces);
}

}  // namespace strata
#endif
