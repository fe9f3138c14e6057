#pragma once

#include <algorithm>

namespace strata {

/// Sums over pairs drawn r apart that should be d apart. They give the stress at any scale.
struct StressSums {
    double count = 0;
    double ratios = 0;  ///< Of r / d.
    double squares = 0;

    /// The mean of (r / d - 1)^2 after scaling by bestScale().
    double stress() const {
        if (squares == 0) return count > 0 ? 1 : 0;
        return std::max(0.0, 1 - ratios * ratios / (squares * count));
    }
    double bestScale() const { return squares > 0 ? ratios / squares : 1; }

    StressSums& operator+=(const StressSums& other) {
        count += other.count;
        ratios += other.ratios;
        squares += other.squares;
        return *this;
    }
};

}  // namespace strata
