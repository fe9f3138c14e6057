#pragma once

#include <vector>

#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// The directions in which some vectors vary most.
class PrincipalAxes {
public:
    /// At most `count` of them, by subspace iteration on a sample of the rows (Halko, Martinsson
    /// and Tropp, 2011).
    PrincipalAxes(const Vectors& vectors, std::size_t count, const Progress& progress = {});

    /// The share of the variance along the first `count`, in rows that were not in the sample if
    /// there are such.
    double shareOfVariance(std::size_t count) const;

    /// The coordinates of each row along the first `count`, from the sample's mean. Those past the
    /// last axis are 0.
    Vectors project(const Vectors& vectors, std::size_t count, const Progress& progress = {}) const;

private:
    Vectors centred(Vectors rows) const;

    std::vector<float> mean_;
    Vectors axes_;                ///< A row for each, the widest first.
    std::vector<double> shares_;  ///< Of the variance, along each.
};

}  // namespace strata
