#pragma once

#include <memory>

#include "core/graph/cached_graph.h"
#include "core/hierarchy/hierarchy.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

enum class Coarsener { Modularity, Metis, Leiden };

struct CoarseningOptions {
    Coarsener coarsener = Coarsener::Modularity;
    double factor = 0.1;  ///< The share of a level's vertices that the next level keeps.

    bool operator==(const CoarseningOptions&) const = default;
};

/// Coarsens until the top has about a dozen aggregates, beyond one for each component. No
/// aggregate spans two components. Costs about O(edges) for each halving.
Hierarchy buildHierarchy(std::shared_ptr<const Graph> graph, const CoarseningOptions& options = {},
                         Seed seed = defaultSeed, const Progress& progress = {});

/// The same, from the graph's cache if it was built before.
std::shared_ptr<const Hierarchy> hierarchyOf(const CachedGraph& graph,
                                             const CoarseningOptions& options = {},
                                             Seed seed = defaultSeed,
                                             const Progress& progress = {});

}  // namespace strata
