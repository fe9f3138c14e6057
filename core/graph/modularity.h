#pragma once

#include <span>

#include "core/graph/graph.h"

namespace strata {

/// Newman's Q = sum over parts of (inner weight / total weight - (volume / total volume)^2), for
/// the parts that `labels` names. The second term is multiplied by the `resolution`. 0 for a graph
/// with no edges. O(edges).
double modularity(const GraphView& graph, std::span<const Vertex> labels, double resolution = 1);

}  // namespace strata
