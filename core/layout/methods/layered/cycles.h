#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// An order of the vertices against which few edges point.
struct AcyclicOrder {
    std::vector<Vertex> places;     ///< For each vertex.
    std::size_t directedCount = 0;  ///< The directed edges, without loops.
    std::size_t backwardCount = 0;  ///< Those of them that point against the order.
};

/// An edge costs its share of the edges and its share of their weight. Inside each strong component
/// it is Eades, Lin and Smyth's greedy order (1993), and then each vertex moves to its best place.
/// Undirected edges are ignored.
AcyclicOrder acyclicOrderOf(const Dataset& dataset, const Progress& progress);

}  // namespace strata
