#pragma once

#include "core/layout/forces/spring_table.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

/// Springs from each vertex to its neighbours, and to at most `farSprings` of the vertices two hops
/// away. As in t-SNE, a vertex with many of them has weaker ones. The table's vertex i is the
/// graph's `order`[i].
SpringTable affinities(const GraphView& graph, std::span<const Vertex> order,
                       std::size_t farSprings, Seed seed, const Progress& progress);

}  // namespace strata
