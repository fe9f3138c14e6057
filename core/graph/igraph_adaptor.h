#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/support/progress.h"
#include "core/support/random.h"

/// Everything that Strata asks of igraph. The library is not thread-safe and aborts on an error
/// by default, so these calls take turns, throw Error instead, and repeat for a seed.
namespace strata::igraph {

/// Community labels that maximise modularity, by the Leiden algorithm (Traag, Waltman and van Eck,
/// 2019). A `resolution` above 1 gives smaller communities. Loops count towards the volumes.
std::vector<Vertex> leiden(const GraphView& graph, double resolution, Seed seed,
                           const Progress& progress);

}  // namespace strata::igraph
