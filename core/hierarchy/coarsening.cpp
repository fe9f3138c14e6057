#include "core/hierarchy/coarsening.h"

#include <algorithm>
#include <cmath>

#include "core/hierarchy/coarseners.h"
#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/hierarchy/own_hierarchy.h"

namespace strata {
namespace {

/// The default hierarchy has a slot of its own, since the colours and measures go by it.
struct DefaultHierarchyKey {
    using Result = Hierarchy;
    bool operator==(const DefaultHierarchyKey&) const = default;
};

struct OwnHierarchyKey {
    using Result = Hierarchy;
    OwnGroups groups;
    double resolution;
    bool operator==(const OwnHierarchyKey&) const = default;
};

struct HierarchyKey {
    using Result = Hierarchy;
    CoarseningOptions options;
    Seed seed;
    bool operator==(const HierarchyKey&) const = default;
};

}  // namespace

Hierarchy buildHierarchy(std::shared_ptr<const Graph> graph, const CoarseningOptions& options,
                         Seed seed, const Progress& progress,
                         const CommunityListener& onCommunities) {
    if (!(options.factor > 0 && options.factor < 1)) {
        throw UsageError("the coarsening factor must lie between 0 and 1");
    }
    if (options.coarsener == Coarsener::Modularity)
        return buildCommunityHierarchy({.graph = std::move(graph),
                                        .progress = progress,
                                        .resolution = options.resolution,
                                        .step = 1 / options.factor,
                                        .onCommunities = onCommunities});

    // A component keeps one aggregate for good, so only the vertices beyond that can go.
    constexpr Vertex mostSpareAtTop = 16;
    constexpr Vertex leastSpareAtTop = 7;
    progress.report("Finding communities", 0);
    const Vertex components = connectedComponents(*graph).partCount();
    const double inputSpare = graph->vertexCount() - components;

    Hierarchy hierarchy(std::move(graph));
    while (true) {
        const Graph& top = hierarchy.graph(hierarchy.topLevel());
        const Vertex spare = top.vertexCount() - components;
        if (spare <= mostSpareAtTop) return hierarchy;
        progress.report("Finding communities", 1 - std::sqrt(spare / inputSpare));

        const auto kept = std::max(leastSpareAtTop, static_cast<Vertex>(spare * options.factor));
        const CoarseningStep step{top, components + kept, seed + hierarchy.levelCount(), progress};
        Coarsened next = options.coarsener == Coarsener::Metis    ? coarsenByMetis(step)
                         : options.coarsener == Coarsener::Leiden ? coarsenByLeiden(step)
                                                                  : coarsenByMatching(step);
        hierarchy.addLevel(std::move(next.partition), std::move(next.graph));
    }
}

std::shared_ptr<const Hierarchy> hierarchyOf(const CachedGraph& graph,
                                             const CoarseningOptions& options, Seed seed,
                                             const Progress& progress,
                                             const CommunityListener& onCommunities) {
    const auto build = [&] {
        return buildHierarchy(graph.shared(), options, seed, progress, onCommunities);
    };
    return options == CoarseningOptions{}
               ? graph.cache().recall(DefaultHierarchyKey{}, build)
               : graph.cache().recall(HierarchyKey{options, seed}, build);
}

std::shared_ptr<const Hierarchy> hierarchyOf(const Dataset& dataset, const Progress& progress) {
    if (dataset.hierarchy) return dataset.hierarchy;
    const double resolution = dataset.groupRequest.resolution;
    std::optional<OwnGroups> groups = ownGroupsOf(dataset);
    if (!groups)
        return hierarchyOf(dataset.graph, {.resolution = resolution}, defaultSeed, progress);
    const OwnHierarchyKey key{std::move(*groups), resolution};
    return dataset.graph.cache().recall(key, [&] {
        return buildOwnHierarchy(dataset.graph.shared(), key.groups, resolution, progress);
    });
}

std::shared_ptr<const Hierarchy> hierarchyToLayOut(const Dataset& dataset,
                                                   const Progress& progress) {
    return dataset.groupRequest == GroupRequest{} ? dataset.hierarchy
                                                  : hierarchyOf(dataset, progress);
}

}  // namespace strata
