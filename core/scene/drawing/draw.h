#pragma once

#include <limits>

#include "core/picture/marks.h"
#include "core/scene/scene.h"
#include "core/support/progress.h"

namespace strata {

struct Detail {
    /// About the most marks to make. Beyond that, a sample is drawn darker, so that the total ink
    /// is the same.
    double budget = std::numeric_limits<double>::infinity();
    /// How many pixels a line may reach beyond the view, for marks that will be moved.
    double overscan = 0;
};

/// What a person points at.
struct Hover {
    std::optional<Node> node{};
    std::optional<EdgeKey> edge{};

    bool operator==(const Hover&) const = default;
};

/// The marks that show a scene in a view. docs/drawing.md outlines how they are chosen.
Picture draw(const Scene& scene, const View& view, const Detail& detail = {},
             const Progress& progress = {});

/// The marks to lay over that picture: a node with all of its edges, or one edge.
Picture drawHover(const Scene& scene, const View& view, const Hover& hover,
                  const Progress& progress = {});

}  // namespace strata
