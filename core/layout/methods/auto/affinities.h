#pragma once

#include "core/layout/forces/spring_table.h"
#include "core/layout/methods/auto/constants.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

/// Springs from each vertex to its neighbours, and to at most `farSprings` of the vertices two hops
/// away. As in t-SNE, a vertex with many of them has weaker ones. The table's vertex i is the
/// graph's `order`[i].
SpringTable affinities(const GraphView& graph, std::span<const Vertex> order,
                       std::size_t farSprings, const AutoConstants& constants, Seed seed,
                       const Progress& progress);

/// Moves a table of affinities `share` of the way to `edges`, which has a spring for each edge
/// alone.
void blendIn(const SpringTable& edges, double share, SpringTable& table);

}  // namespace strata
