#pragma once

#include <cstdint>
#include <span>

#include "core/kernels/lanes.h"

/// Kernels on embeddings, with a vertex's vector along the lanes.
namespace strata {

/// How many columns a Vectors needs for stepRows(). The spare ones hold 0.
constexpr std::size_t rowWidthFor(std::size_t dimension) {
    return (dimension + laneCount - 1) / laneCount * laneCount;
}

/// The squared distance from `point` to each of the `chosen` rows.
void squaredDistancesTo(std::span<const float> point, const Vectors& vectors,
                        std::span<const std::uint32_t> chosen, float* results);

/// The force on u from a neighbour, and from a sample, with t the distance between them.
enum class RowLaw {
    Student,      ///< 2t / (1 + t^2) towards; 2 / (t (1 + t^2)) away, clipped to 5 on each axis.
    Sigmoid,      ///< Adds (1 - sigmoid(u.v)) v; subtracts sigmoid(u.w) w.
    Squared,      ///< t^2 towards; 1 / t away.
    Linear,       ///< t towards; 1 / t away.
    Logarithmic,  ///< ln(1 + t) towards; 1 / t away.
};

/// The rows that act on each of some consecutive rows.
struct Partners {
    std::uint32_t firstRow = 0;
    /// Row firstRow + i has the neighbours from offsets[i] to offsets[i + 1]. One more than rows.
    std::span<const std::size_t> offsets;
    std::span<const std::uint32_t> neighbours;
    std::span<const float> strengths;        ///< One for each neighbour. Empty if all are 1.
    std::span<const std::uint32_t> samples;  ///< Shared by all.
};

/// Writes each row, moved by `rate` times its force, to `moved`, and its squared force to
/// `squaredForces`. Under the last three laws the force has no bound, so the step's length is
/// `rate`.
void stepRows(RowLaw law, const Vectors& vectors, const Partners& partners, float rate,
              float* moved, float* squaredForces);

}  // namespace strata
