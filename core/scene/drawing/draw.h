#pragma once

#include <limits>

#include "core/picture/marks.h"
#include "core/scene/scene.h"
#include "core/support/progress.h"

namespace strata {

struct Detail {
    /// The most marks to make. Past it, aggregates stand in for their members and only a
    /// sample of the edges is drawn.
    double budget = std::numeric_limits<double>::infinity();
    std::optional<Node> hovered{};
};

/// The marks that show a scene in a view. The hierarchy is the spatial index, so under a budget the
/// time depends on what is in view, not on the size of the graph.
Picture draw(const Scene& scene, const View& view, const Detail& detail = {},
             const Progress& progress = {});

}  // namespace strata
