#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// Lloyd's k-means from a k-means++ start. The centres are learnt on a sample of up to 4,000 rows.
std::vector<Vertex> kMeans(const Vectors& vectors, Vertex k, const Progress& progress = {});

struct BestClustering {
    Vertex k = 1;
    double modularity = 0;
};

/// The k from 2 to 50 whose k-means clusters have the highest modularity in `graph`.
BestClustering bestKMeansModularity(const GraphView& graph, const Vectors& vectors,
                                    const Progress& progress = {});

}  // namespace strata
