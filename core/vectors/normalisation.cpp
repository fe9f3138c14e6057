#include "core/vectors/normalisation.h"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// The squares of a million such values still add up to a float.
constexpr float largestUsable = 1e15F;

/// Of the finite values in each column.
struct ColumnSums {
    ColumnSums() = default;
    explicit ColumnSums(std::size_t columns)
        : counts(columns), sums(columns), squares(columns), least(columns, HUGE_VALF) {}

    void add(std::span<const float> row) {
        float most = largest;
#pragma omp simd reduction(max : most)
        for (std::size_t i = 0; i < row.size(); ++i) {
            const bool isFinite = std::abs(row[i]) < HUGE_VALF;
            const float value = isFinite ? row[i] : 0;
            counts[i] += isFinite ? 1.0 : 0.0;
            sums[i] += value;
            squares[i] += double{value} * value;
            least[i] = row[i] < least[i] ? row[i] : least[i];
            most = std::max(most, std::abs(value));
        }
        largest = most;
    }

    ColumnSums& operator+=(const ColumnSums& other) {
        if (counts.empty()) return *this = other;
        for (std::size_t i = 0; i < counts.size(); ++i) {
            counts[i] += other.counts[i];
            sums[i] += other.sums[i];
            squares[i] += other.squares[i];
            least[i] = std::min(least[i], other.least[i]);
        }
        largest = std::max(largest, other.largest);
        return *this;
    }

    std::vector<double> counts;
    std::vector<double> sums;
    std::vector<double> squares;
    std::vector<float> least;
    float largest = 0;  ///< In magnitude, of all columns.
};

/// Whether a few columns would decide all distances for no better reason than their units.
bool haveUnlikeUnits(std::span<const float> means, std::span<const float> deviations,
                     std::span<const float> least) {
    constexpr std::size_t mostColumns = 128;  // wider tables hold one kind of value
    std::vector<float> varying;
    bool areCentred = true;
    std::size_t fromZero = 0;
    for (std::size_t i = 0; i < means.size(); ++i) {
        if (deviations[i] == 0) continue;
        varying.push_back(deviations[i]);
        areCentred = areCentred && std::abs(means[i]) < deviations[i] / 2;
        fromZero += least[i] == 0 ? 1 : 0;
    }
    if (varying.size() < 2 || means.size() > mostColumns) return false;
    // Principal components differ in spread too, and should keep that.
    const auto rises = [](float before, float after) { return after > 1.2F * before; };
    if (areCentred && varying.size() > 4 &&
        std::ranges::adjacent_find(varying, rises) == varying.end())
        return false;
    // Among pixels or counts, many columns are nearly always 0.
    const bool areCounts = varying.size() >= 16 && 10 * fromZero >= 9 * varying.size();
    std::ranges::sort(varying);
    return varying.back() > 10 * varying[(varying.size() - 1) / (areCounts ? 2 : 4)];
}

double factorFor(float largest) {
    return largest == 0 || (largest > 1e-8F && largest < 1e8F)
               ? 1
               : std::ldexp(1, -std::ilogb(largest));
}

/// False if the row is all 0.
template <class Row, class ValueOf>
bool bringToUnitLength(Row row, const ValueOf& valueOf) {
    double squares = 0;
#pragma omp simd reduction(+ : squares)
    for (std::size_t i = 0; i < row.size(); ++i)
        squares += square<double>(std::invoke(valueOf, row[i]));
    if (squares == 0) return false;
    const double factor = 1 / std::sqrt(squares);
    for (auto& each : row)
        std::invoke(valueOf, each) = static_cast<float>(std::invoke(valueOf, each) * factor);
    return true;
}

/// Throws the error of the first bad row, on any number of threads.
template <class Apply>
std::vector<RowState> forEachRow(std::size_t rows, const Apply& apply) {
    std::vector<RowState> states(rows);
    try {
        parallelFor(
            rows, [&](std::size_t row) { states[row] = apply(row); }, 256);
    } catch (const InfiniteValue& found) {
        for (std::size_t row = 0; row < found.row; ++row) apply(row);
        throw;
    }
    return states;
}

}  // namespace

InfiniteValue::InfiniteValue(std::size_t inRow, std::size_t inColumn)
    : Error(fmt::format("the value at [{}, {}] is infinite, or far too large", inRow, inColumn)),
      row(inRow),
      column(inColumn) {}

Normalisation::Normalisation(const Vectors& rows, Metric metric, Scaling scaling)
    : metric_(metric), means_(rows.columns()), deviations_(rows.columns()) {
    const ColumnSums all =
        sumOverBlocks(rows.rows(), 2048, [&](std::size_t begin, std::size_t end) {
            ColumnSums some(rows.columns());
            for (std::size_t row = begin; row < end; ++row) some.add(rows[row]);
            return some;
        });
    for (std::size_t i = 0; i < means_.size(); ++i) {
        const double count = std::max(all.counts[i], 1.0);
        const double mean = all.sums[i] / count;
        const double variance = all.squares[i] / count - square(mean);
        means_[i] = static_cast<float>(mean);
        deviations_[i] =
            variance > 1e-13 * square(mean) ? static_cast<float>(std::sqrt(variance)) : 0;
    }
    standardises_ =
        scaling == Scaling::Standard || (scaling == Scaling::Auto && metric == Metric::Euclidean &&
                                         haveUnlikeUnits(means_, deviations_, all.least));
    if (!standardises_ && metric == Metric::Euclidean) factor_ = factorFor(all.largest);
}

Normalisation::Normalisation(const SparseRows& rows, Metric metric) : metric_(metric) {
    float largest = 0;
    for (const SparseRows::Entry entry : rows.entries) {
        if (std::isfinite(entry.value)) largest = std::max(largest, std::abs(entry.value));
    }
    if (metric == Metric::Euclidean) factor_ = factorFor(largest);
}

RowState Normalisation::apply(std::span<float> row, std::size_t index) const {
    unsigned odd = 0;
    for (const float value : row) odd += std::abs(value) < HUGE_VALF ? 0 : 1;
    for (std::size_t i = 0; odd > 0 && i < row.size(); ++i) {
        if (std::isinf(row[i])) throw InfiniteValue(index, i);
        if (std::isnan(row[i])) row[i] = means_[i];
    }
    for (std::size_t i = 0; standardises_ && i < row.size(); ++i)
        row[i] = deviations_[i] > 0
                     ? static_cast<float>((double{row[i]} - means_[i]) / deviations_[i])
                     : 0;
    for (std::size_t i = 0; factor_ != 1 && i < row.size(); ++i)
        row[i] = static_cast<float>(row[i] * factor_);
    if (odd == row.size()) return RowState::Empty;
    if (metric_ == Metric::Correlation) {
        const double mean =
            std::reduce(row.begin(), row.end(), 0.0) / static_cast<double>(row.size());
        for (float& value : row) value -= static_cast<float>(mean);
    }
    if (metric_ != Metric::Euclidean && !bringToUnitLength(row, std::identity{}))
        return RowState::Directionless;
    const auto isTooLarge = [](float value) { return !(std::abs(value) < largestUsable); };
    if (std::ranges::count_if(row, isTooLarge) > 0)
        throw InfiniteValue(
            index, static_cast<std::size_t>(std::ranges::find_if(row, isTooLarge) - row.begin()));
    return odd > 0 ? RowState::Filled : RowState::Whole;
}

std::vector<RowState> Normalisation::apply(Vectors& rows) const {
    return forEachRow(rows.rows(), [&](std::size_t row) { return apply(rows[row], row); });
}

std::vector<RowState> Normalisation::apply(SparseRows& rows) const {
    return forEachRow(rows.rows(), [&](std::size_t row) {
        for (SparseRows::Entry& entry : rows[row]) {
            entry.value = std::isnan(entry.value) ? 0 : static_cast<float>(entry.value * factor_);
            if (std::abs(entry.value) >= (metric_ == Metric::Euclidean ? largestUsable : HUGE_VALF))
                throw InfiniteValue(row, entry.column);
        }
        return metric_ == Metric::Euclidean ||
                       bringToUnitLength(rows[row], &SparseRows::Entry::value)
                   ? RowState::Whole
                   : RowState::Directionless;
    });
}

double Normalisation::distanceOf(double squared) const {
    return metric_ == Metric::Euclidean ? std::sqrt(squared) / factor_ : squared / 2;
}

double Normalisation::euclideanOf(double distance) const {
    return metric_ == Metric::Euclidean ? distance * factor_ : std::sqrt(2 * distance);
}

}  // namespace strata
