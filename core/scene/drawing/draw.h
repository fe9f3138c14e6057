#pragma once

#include <limits>

#include "core/picture/marks.h"
#include "core/scene/scene.h"
#include "core/support/progress.h"

namespace strata {

struct Detail {
    /// About the most marks to make. Past it, a sample is drawn with the ink of them all.
    double budget = std::numeric_limits<double>::infinity();
    std::optional<Node> hovered{};
    std::optional<EdgeKey> hoveredEdge{};
};

/// The marks that show a scene in a view. docs/drawing.md tells how they are chosen.
Picture draw(const Scene& scene, const View& view, const Detail& detail = {},
             const Progress& progress = {});

}  // namespace strata
