#pragma once

#include <vector>

#include "core/layout/layout.h"

namespace strata {

/// More iterations on one level of a finished layout. The finer levels follow.
struct Rerun {
    TracePoint::Phase phase = TracePoint::Phase::Global;
    /// For local iterations, the level of the members that move. At the top they are global ones.
    std::size_t level = 0;
    int iterations = 10;

    /// Its method is the solver to use, and its settings, seed and pins apply. Its start is not
    /// read, but `startHasScale` says whether that solver made the layout.
    LayoutRequest request{};

    /// Confines local iterations to these aggregates of the level above, in rising order.
    std::vector<Vertex> aggregates{};
};

/// `snapshot` is a layout of `graph`.
Layout iterateFurther(const CachedGraph& graph, const Snapshot& snapshot, const Rerun& rerun,
                      const Progress& progress = {}, const LayoutObserver& observer = {});

}  // namespace strata
