#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

struct BestClustering {
    Vertex k = 1;
    double modularity = 0;
};

/// The k from 2 to 50 whose k-means clusters have the highest modularity in `graph`.
BestClustering bestKMeansModularity(const GraphView& graph, const Vectors& vectors,
                                    const Progress& progress = {});

}  // namespace strata
