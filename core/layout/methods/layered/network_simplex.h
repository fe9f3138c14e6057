#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace strata {

struct FlowArc {
    Vertex from = 0;
    Vertex to = 0;
    std::int64_t cost = 0;
    std::int64_t capacity = std::numeric_limits<std::int64_t>::max() / 2;
};

/// The potentials p of a cheapest circulation: an arc is empty where cost + p[to] - p[from] is
/// positive, and full where it is negative. No cycle may be of unlimited arcs alone. Absent if it
/// would look at more than `mostWork` arcs and vertices.
std::optional<std::vector<std::int64_t>> optimalPotentials(Vertex count, std::vector<FlowArc> arcs,
                                                           std::size_t mostWork,
                                                           const Progress& progress);

}  // namespace strata
