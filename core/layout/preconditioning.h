#pragma once

#include <string>
#include <vector>

#include "core/layout/layout.h"

namespace strata {

struct NamedTrace {
    std::string name;
    std::vector<TracePoint> points;
};

/// The multilevel paper's figure 5: the residual of global ForceAtlas2 from a random start, from
/// the multilevel layout, and from that with ten global iterations on each level.
std::vector<NamedTrace> comparePreconditioning(const CachedGraph& graph, std::size_t dimension,
                                               int iterations, const Progress& progress = {});

}  // namespace strata
