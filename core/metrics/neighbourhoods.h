#pragma once

#include <span>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// 1 less the mean Jaccard index of the vertices within two hops of a vertex and as many points
/// nearest to it, over those of `vertices` that have an edge. From 0 to 1.
double neighbourhoodError(const GraphView& graph, const Points& positions,
                          std::span<const Vertex> vertices, const Progress& progress = {});

/// The mean share of a vertex's d neighbours that are among the d points nearest to it, over those
/// of `vertices` that have an edge. From 0 to 1.
double neighbourRecall(const GraphView& graph, const Points& positions,
                       std::span<const Vertex> vertices, const Progress& progress = {});

}  // namespace strata
