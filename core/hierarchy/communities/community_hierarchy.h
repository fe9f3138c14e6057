#pragma once

#include <memory>

#include "core/hierarchy/hierarchy.h"
#include "core/support/progress.h"

namespace strata {

struct CommunityTask {
    std::shared_ptr<const Graph> graph;
    const Progress& progress;
    double resolution = 1;
    /// From level to level, the typical aggregate grows at most about this many times.
    double step = 10;
    /// The levels of an earlier version of the graph, as each vertex's aggregate or noVertex. Its
    /// communities keep their members, numbers and levels, as far as they are still good.
    std::span<const std::vector<Vertex>> earlier{};
    /// Each vertex's community at another resolution. Used only to number the new communities
    /// alike.
    std::span<const Vertex> numberedLike{};
    CommunityListener onCommunities{};
};

/// A hierarchy of connected aggregates in which one level holds the graph's communities, numbered
/// from the largest. Deterministic: a graph always has the same communities.
Hierarchy buildCommunityHierarchy(const CommunityTask& task);

/// The same levels, without the measurements that tell what kind of graph it is.
Hierarchy buildCommunityLevels(const CommunityTask& task);

}  // namespace strata
