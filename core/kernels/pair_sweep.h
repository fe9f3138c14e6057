#pragma once

#include <cstdint>
#include <span>

#include "core/kernels/lanes.h"

namespace strata {

/// The pairs (a + i, b + i) for i below `count`. They hardly share points, so they move at once.
struct Diagonal {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    std::uint32_t count = 0;
    std::uint32_t firstWord = 0;
};

/// A pair's rank in the upper half of a word, and its distance in the lower.
constexpr std::uint32_t pairWord(std::uint32_t rank, std::uint32_t distanceUnits) {
    return rank << 16U | distanceUnits;
}

struct PairRule {
    float unit = 1;            ///< The length of one unit of distance.
    std::uint32_t k = 0x7fff;  ///< A pair of lower rank is near, and any other is far.
    float rate = 1;      ///< A near pair goes min(1, rate / d^2) of the way to its distance d.
    float push = 0;      ///< A far pair at distance r moves apart by push / r^2,
    float mostPush = 1;  ///< but no more than this.
};

/// Moves each pair in turn (Zheng, Pawar and Goodman, 2019), and returns the sum of ((r - d) / d)^2
/// over the near ones. It reads, and writes back unchanged, up to laneCount entries past a
/// diagonal.
double sweepPairs(std::span<const Diagonal> diagonals, const std::uint32_t* words,
                  const PairRule& rule, Axes& positions);

}  // namespace strata
