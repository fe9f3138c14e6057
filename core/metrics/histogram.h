#pragma once

#include <span>
#include <vector>

namespace strata {

/// Counts of values along an axis from their least to their greatest. Where most of them lie near
/// zero, as degrees do, the axis is logarithmic away from it.
class Histogram {
public:
    /// Values that are not finite are left out.
    Histogram(std::span<const double> values, std::size_t mostBins);

    const std::vector<double>& counts() const { return counts_; }
    /// From 0 to 1 along the axis.
    double shareOf(double value) const;
    /// The inverse of shareOf(), rounded to about a hundredth of the axis.
    double valueAt(double share) const;

private:
    double warped(double value) const;
    double exactlyAt(double share) const;

    double least_ = 0;
    double most_ = 0;
    double knee_ = 0;  ///< Where the axis turns logarithmic, or 0 if it is linear.
    bool areWhole_ = true;
    std::vector<double> counts_;
};

}  // namespace strata
