#pragma once

#include "core/layout/running/layout_job.h"

namespace strata {

/// Each vertex's layer. No edge lies within one.
struct Ranking {
    std::vector<Vertex> layers;
    bool isTwoMode = false;  ///< Whether the layers are the two sides of a two-mode graph.
};

/// By the directions, with edges as short as they can be. An undirected graph goes by its two
/// sides, or else by the hops from `root`, which may be noVertex. The job gets a note on which rule
/// was used.
Ranking rankVertices(LayoutJob& job, Vertex root);

}  // namespace strata
