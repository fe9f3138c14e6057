#pragma once

#include "core/graph/graph.h"

namespace strata {

/// The mean number of hops from `source` to the other vertices of its `component`. In a large small
/// world it is an estimate from a sample of them, which reads few of the edges.
double meanHops(const GraphView& graph, Vertex source, std::span<const Vertex> component);

}  // namespace strata
