#pragma once

#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// The vertices in the order of their `keys`, which are distinct. Without keys, in rising order.
std::vector<Vertex> orderByKeys(Vertex count, std::span<const Vertex> keys);

/// A copy of a graph in which vertex i is `order`[i]. It has no weights or loops.
Graph renumbered(const GraphView& graph, std::span<const Vertex> order);

}  // namespace strata
