#pragma once

#include <limits>

#include "core/picture/marks.h"
#include "core/scene/scene.h"

namespace strata {

struct Detail {
    /// The most drawingCost() to spend. Past it, aggregates stand in for their members and only a
    /// sample of the edges is drawn.
    double budget = std::numeric_limits<double>::infinity();
    /// An aggregate with a radius below this many pixels is one dot.
    double leastRadius = 0;
};

/// The marks that show a scene in a view. The hierarchy is the spatial index, so under a budget the
/// time depends on what is in view, not on the size of the graph.
Picture draw(const Scene& scene, const View& view, const Detail& detail = {});

}  // namespace strata
