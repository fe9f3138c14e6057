#pragma once

#include <memory>

#include "core/graph/data/dataset.h"
#include "core/hierarchy/hierarchy.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

enum class Coarsener {
    Modularity,  ///< Communities, with balanced levels below and above them.
    Metis,
    Leiden,
    Matching,  ///< The multilevel paper's.
};

struct CoarseningOptions {
    Coarsener coarsener = Coarsener::Modularity;
    double factor = 0.1;    ///< About the share of a level's vertices that the next level keeps.
    double resolution = 1;  ///< For the default coarsener.

    bool operator==(const CoarseningOptions&) const = default;
};

/// Coarsens until the largest component is a handful of aggregates. No aggregate spans two
/// components. The default coarsener does not use the seed.
Hierarchy buildHierarchy(std::shared_ptr<const Graph> graph, const CoarseningOptions& options = {},
                         Seed seed = defaultSeed, const Progress& progress = {},
                         const CommunityListener& onCommunities = {});

/// The same, from the graph's cache if it was built before.
std::shared_ptr<const Hierarchy> hierarchyOf(const CachedGraph& graph,
                                             const CoarseningOptions& options = {},
                                             Seed seed = defaultSeed, const Progress& progress = {},
                                             const CommunityListener& onCommunities = {});

/// The one that a dataset was given, or else the one that its request for groups asks for.
std::shared_ptr<const Hierarchy> hierarchyOf(const Dataset& dataset, const Progress& progress);

/// For LayoutRequest::hierarchy: the same, but null if a layout would find it by itself.
std::shared_ptr<const Hierarchy> hierarchyToLayOut(const Dataset& dataset,
                                                   const Progress& progress);

}  // namespace strata
