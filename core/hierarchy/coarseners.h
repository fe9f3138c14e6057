#pragma once

#include "core/graph/partition.h"
#include "core/support/progress.h"
#include "core/support/random.h"

/// The ways to make one level from the level below. Each keeps components apart, and returns
/// fewer vertices than it was given.
namespace strata {

struct CoarseningStep {
    GraphView graph;
    Vertex target;  ///< About how many aggregates to make: more than there are components.
    Seed seed;
    const Progress& progress;
};

struct Coarsened {
    Partition partition;
    Graph graph;
};

/// Rounds of parallel matching by modularity gain (Quiring and Vassilevski, 2021, section 2.2).
/// Stops short of the target where modularity peaks, so that the peak is a level.
Coarsened coarsenByMatching(const CoarseningStep& step);

/// Balanced parts with a small cut, by METIS (Karypis and Kumar, 1998).
Coarsened coarsenByMetis(const CoarseningStep& step);

/// Leiden communities, at the resolution that comes nearest the target. Falls back to matching if
/// no resolution comes within a factor of 3.
Coarsened coarsenByLeiden(const CoarseningStep& step);

}  // namespace strata
