#pragma once

#include "core/layout/methods/layered/blocks.h"
#include "core/layout/running/layout_job.h"

namespace strata {

/// For each level of own groups, from the coarsest on, each block's group.
using BlockGroups = std::vector<std::vector<Vertex>>;

/// All the blocks from left to right, with few crossings and each group in one run. Several starts
/// are swept by barycentres, and the best are sifted for as long as `effort` allows, which is 1
/// by default. Reports the crossings to the job's trace.
std::vector<Vertex> orderBlocks(LayoutJob& job, const BlockGraph& graph, const BlockGroups& groups,
                                double effort);

}  // namespace strata
