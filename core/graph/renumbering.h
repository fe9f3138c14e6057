#pragma once

#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// A copy of a graph in which neighbours have near numbers, so that their data share cache lines.
struct Renumbered {
    Adjacency arrays;              ///< Without loops, and with neighbours in no order.
    std::vector<Vertex> original;  ///< For each new number, the old one.
};

/// Numbers the vertices in the order of a breadth-first search.
Renumbered renumberByBreadth(const GraphView& graph);

}  // namespace strata
