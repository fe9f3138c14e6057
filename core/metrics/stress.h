#pragma once

#include <span>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

struct Stress {
    /// The mean of ((drawn / hopLength - hops) / hops)^2 over connected pairs: from 0 to 1.
    double value = 0;
    /// The drawn length of one hop that makes the value least: an edge's ideal length.
    double hopLength = 1;
};

/// The stress of the pairs that start at one of `sources`. O(sources * edges).
Stress measureStress(const GraphView& graph, const Points& positions,
                     std::span<const Vertex> sources, const Progress& progress = {});

}  // namespace strata
