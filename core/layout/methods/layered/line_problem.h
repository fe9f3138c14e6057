#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace strata {

/// Places on a line that keep some pairs apart and others near. Both the layers and the places
/// within them are such a problem (Gansner, Koutsofios, North and Vo, 1993).
struct LineProblem {
    struct Pair {
        Vertex first = 0;
        Vertex second = 0;
        std::int64_t amount = 0;
    };

    Vertex count = 0;
    /// The second lies at least `amount` beyond the first, which has the lower number.
    std::vector<Pair> separations{};
    /// Each costs `amount` for each unit between the two.
    std::vector<Pair> pulls{};
};

/// The cheapest places, by the network simplex method. Where that would take seconds, places that
/// no single move improves. One that can move at no cost takes the middle of its range.
std::vector<std::int64_t> solveOnLine(const LineProblem& problem, const Progress& progress);
}  // namespace strata
