#pragma once

#include <array>

namespace strata {

enum class Metric {
    Euclidean,
    Cosine,       ///< 1 minus the cosine of the angle between two rows.
    Correlation,  ///< The same after each row's mean is taken from it.
};
inline constexpr std::array metricNames{"euclidean", "cosine", "correlation"};

/// Whether each column is brought to a mean of 0 and a deviation of 1.
enum class Scaling { Auto, None, Standard };

}  // namespace strata
