#pragma once

#include "core/graph/partition.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

struct ModularityTask {
    GraphView graph;
    Seed seed;
    const Progress& progress;
    double resolution = 1;  ///< Above 1 gives smaller communities.
    /// A vertex leaves a community only for a gain of more than this share of its volume. The
    /// default keeps rounding from moving any.
    double leastGain = 1e-12;
};

/// Communities of high modularity, by the Louvain method (Blondel and others, 2008), with vertices
/// moved again on the way back down (Rotta and Noack, 2011). Each is connected. About O(edges).
Partition louvain(const ModularityTask& task);

/// Moves single vertices while that raises modularity, and then splits what has fallen apart.
/// `labels` are below the number of vertices.
Partition movedForModularity(const ModularityTask& task, std::vector<Vertex> labels);

}  // namespace strata
