#pragma once

#include <memory>

#include "core/hierarchy/hierarchy.h"
#include "core/support/progress.h"

namespace strata {

/// A hierarchy of connected aggregates in which one level holds the graph's communities, numbered
/// from the largest. From level to level, the typical aggregate grows at most about `step`-fold.
/// It draws no lots, so a graph always has the same communities.
///
/// `earlier` may give the levels of an earlier version of the graph, as each vertex's aggregate or
/// noVertex. Its communities then keep their members, numbers and levels, as far as they are still
/// good.
Hierarchy buildCommunityHierarchy(std::shared_ptr<const Graph> graph, double step,
                                  std::span<const std::vector<Vertex>> earlier,
                                  const Progress& progress);

}  // namespace strata
