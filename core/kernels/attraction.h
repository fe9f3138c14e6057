#pragma once

#include <cstdint>
#include <span>

#include "core/kernels/lanes.h"

namespace strata {

/// How hard an edge of unit strength pulls at length d.
enum class Pull {
    Linear,       ///< d
    Logarithmic,  ///< ln(1 + d)
    Student,      ///< (d - slack) * (1 / ((1 + d^2) * (1 + fade * d^2)) + tension)
};

/// A graph's edges as springs, in compressed sparse row form.
struct Springs {
    std::span<const std::size_t> offsets;
    std::span<const std::uint32_t> targets;
    std::span<const float> strengths{};  ///< One for each target. Empty if all are 1.
    Pull pull = Pull::Linear;
    float slack = 0;  ///< A length that does not count towards d.
    /// One for each target, or empty. If given, a spring pulls or pushes by d less its rest length.
    std::span<const float> restLengths{};
    float tension = 0;  ///< For Pull::Student.
    float fade = 0;     ///< Likewise. Springs longer than 1 / sqrt(fade) let go.
};

/// Sets the forces on the vertices from `begin` to `end` to the sum of their springs' pulls.
void attract(const Springs& springs, const Axes& positions, std::uint32_t begin, std::uint32_t end,
             Axes& forces);

}  // namespace strata
