#pragma once

#include <vector>

#include "core/support/error.h"
#include "core/vectors/metric.h"
#include "core/vectors/sparse_rows.h"

namespace strata {

/// A value that is infinite, or so large beside the others that its square would be.
class InfiniteValue : public Error {
public:
    InfiniteValue(std::size_t inRow, std::size_t inColumn);

    std::size_t row;
    std::size_t column;
};

/// What Normalisation::apply() found in a row.
enum class RowState : std::uint8_t {
    Whole,
    Filled,        ///< Its missing values became their columns' means.
    Empty,         ///< All its values are missing.
    Directionless  ///< All 0 under cosine, or constant under correlation.
};

/// Changes rows so that the Euclidean distances between them rank them as a metric does.
class Normalisation {
public:
    /// Learns the columns' means and deviations. NaN is a missing value.
    Normalisation(const Vectors& rows, Metric metric, Scaling scaling);
    /// For sparse rows, which take no correlation or standardising. A missing value is 0.
    Normalisation(const SparseRows& rows, Metric metric);

    bool standardises() const { return standardises_; }

    /// For the constructor's rows, or others with the same columns. Throws InfiniteValue.
    std::vector<RowState> apply(Vectors& rows) const;
    std::vector<RowState> apply(SparseRows& rows) const;

    /// The metric's distance, from the squared Euclidean one between changed rows.
    double distanceOf(double squared) const;
    /// The Euclidean distance between changed rows that are this far apart by the metric.
    double euclideanOf(double distance) const;

private:
    RowState apply(std::span<float> row, std::size_t index) const;

    Metric metric_;
    bool standardises_ = false;
    std::vector<float> means_;
    std::vector<float> deviations_;
    /// A power of two that keeps the squares of very large or small values in a float's range.
    double factor_ = 1;
};

}  // namespace strata
