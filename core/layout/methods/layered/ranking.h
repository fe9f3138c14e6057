#pragma once

#include "core/layout/running/layout_job.h"

namespace strata {

/// Each vertex's layer. No edge lies within one.
struct Ranking {
    std::vector<Vertex> layers;
    bool isTwoMode = false;  ///< If so, the layers are its two sides.
};

/// By the directions, with edges as short as they can be. An undirected graph goes by its two
/// sides, or else by the hops from `root`, which may be noVertex. It tells the job how that came
/// about.
Ranking rankVertices(LayoutJob& job, Vertex root);

}  // namespace strata
