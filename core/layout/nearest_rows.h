#pragma once

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// For each row about its `k` nearest, the nearest first, by nearest-neighbour descent (Dong,
/// Charikar and Li, 2011): a neighbour's neighbour is likely to be a neighbour. O(n k^2) distances
/// a round, where a tree would be useless in many dimensions.
Matrix<Vertex> approximateNearestRows(const Vectors& vectors, std::size_t k, const GraphView& hints,
                                      const Progress& progress);

}  // namespace strata
