#pragma once

#include <vector>

#include "core/layout/snapshot.h"
#include "ui/scene/camera.h"
#include "ui/scene/legend.h"
#include "ui/scene/style.h"

namespace strata {

/// A vertex or an aggregate.
struct Node {
    std::size_t level = 0;
    Vertex index = 0;

    bool operator==(const Node&) const = default;
};

/// What is looked at, and how.
struct View {
    Camera camera{};
    QSizeF size{};  ///< In logical pixels.
    std::size_t level = 0;

    bool operator==(const View&) const = default;
};

/// A snapshot in a style: all that drawing needs and that does not depend on the view. Making one
/// takes time in proportion to the graph. It never changes, so threads share it.
class Scene {
public:
    /// Measures of one level that has positions.
    struct Level {
        std::vector<Colour> colours;
        double typicalRadius = 1;
        double smallestRadius = 1;
        double typicalEdgeLength = 1;
        double idealEdgeLength = 1;  ///< Known only when edges are coloured by length.
        double meanWeight = 1;
        /// The edges' total length over the area that they cover, in the layout's units.
        double edgeDensity = 0;
    };

    Scene(Snapshot snapshot, const Style& style);

    const Snapshot& snapshot() const { return snapshot_; }
    const Hierarchy& hierarchy() const { return *snapshot_.hierarchy; }
    const Style& style() const { return style_; }
    const Legend& legend() const { return legend_; }
    const Balls& balls(std::size_t level) const { return *snapshot_.levels[level]; }
    const Level& level(std::size_t level) const { return levels_[level]; }

    /// The level nearest to `level` that has positions.
    std::size_t nearestLevel(std::size_t level) const;

    /// Whether balls are drawn around the aggregates above the level in view. Balls that were only
    /// fitted to their members overlap too much to help.
    bool showsOuterBalls() const { return style_.showsBalls && snapshot_.siblingsApart; }

private:
    void colourByAggregate();
    void measure(std::size_t level);

    Snapshot snapshot_;
    Style style_;
    std::vector<Level> levels_;
    Legend legend_;
};

}  // namespace strata
