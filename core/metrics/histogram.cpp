#include "core/metrics/histogram.h"

#include <algorithm>
#include <cmath>

#include "core/support/statistics.h"

namespace strata {

Histogram::Histogram(std::span<const double> values, std::size_t mostBins) {
    std::vector<double> finite;
    std::ranges::copy_if(values, std::back_inserter(finite),
                         [](double value) { return std::abs(value) < 1e300; });
    if (finite.empty()) return;
    least_ = std::ranges::min(finite);
    most_ = std::ranges::max(finite);
    std::vector<double> sizes;
    for (const double value : finite) {
        areWhole_ = areWhole_ && value == std::floor(value);
        if (value != 0) sizes.push_back(std::abs(value));
    }
    const double typical = sizes.empty() ? 0 : quantileOf(std::move(sizes), 0.5);
    if (25 * typical < most_ - least_) knee_ = std::max(typical, 1e-12 * (most_ - least_));
    const auto bins = static_cast<double>(mostBins);
    counts_.resize(static_cast<std::size_t>(areWhole_ ? std::min(bins, most_ - least_ + 1) : bins));
    for (const double value : finite)
        ++counts_[std::min(
            counts_.size() - 1,
            static_cast<std::size_t>(shareOf(value) * static_cast<double>(counts_.size())))];
}

double Histogram::warped(double value) const {
    return knee_ > 0 ? std::asinh(value / knee_) : value;
}

double Histogram::shareOf(double value) const {
    return most_ > least_
               ? std::clamp((warped(value) - warped(least_)) / (warped(most_) - warped(least_)),
                            0.0, 1.0)
               : 0;
}

double Histogram::exactlyAt(double share) const {
    const double place = std::lerp(warped(least_), warped(most_), share);
    return knee_ > 0 ? knee_ * std::sinh(place) : place;
}

double Histogram::valueAt(double share) const {
    const double value = exactlyAt(share);
    const double step = exactlyAt(share + 0.01) - value;
    if (!(step > 0)) return value;
    const double digits = std::min(areWhole_ ? 0 : 300.0, -std::floor(std::log10(step)));
    // Powers of ten are exact only above 1.
    const double power = std::pow(10, std::abs(digits));
    return 0 + (digits > 0 ? std::round(value * power) / power : std::round(value / power) * power);
}

}  // namespace strata
