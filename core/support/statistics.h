#pragma once

#include <algorithm>
#include <vector>

namespace strata {

/// The value that a `share`, below 1, of the others lie under. There must be some.
inline double quantileOf(std::vector<double> values, double share) {
    const auto at =
        values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
    std::ranges::nth_element(values, at);
    return *at;
}

}  // namespace strata
