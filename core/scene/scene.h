#pragma once

#include <vector>

#include "core/layout/snapshot.h"
#include "core/scene/camera.h"
#include "core/scene/highlight.h"
#include "core/scene/look/look.h"

namespace strata {

/// What is looked at, and how.
struct View {
    Camera camera{};
    Size size{};  ///< In logical pixels.
    std::size_t level = 0;

    bool operator==(const View&) const = default;
};

/// A snapshot in a style: all that drawing needs and that does not depend on the view. Making one
/// takes time in proportion to the graph. It never changes, so threads share it.
class Scene {
public:
    /// Measures of one level that has positions.
    struct Level {
        double typicalRadius = 1;
        double smallestRadius = 1;
        double typicalEdgeLength = 1;
        double idealEdgeLength = 1;  ///< Known only when edges are coloured by length.
        double meanWeight = 1;
        /// The edges' total length over the area that they cover, in the layout's units.
        double edgeDensity = 0;
        /// For each aggregate, how far from its centre anything in it lies.
        std::vector<double> reaches{};
    };

    /// The look and the highlight must be of the snapshot's hierarchy.
    Scene(Snapshot snapshot, std::shared_ptr<const Look> look,
          std::shared_ptr<const Highlight> highlight);
    /// With nothing selected.
    Scene(const Dataset& dataset, const Snapshot& snapshot, const Style& style = {});

    const Snapshot& snapshot() const { return snapshot_; }
    const Hierarchy& hierarchy() const { return *snapshot_.hierarchy; }
    const Look& look() const { return *look_; }
    const Highlight& highlight() const { return *highlight_; }
    const Style& style() const { return look_->style(); }
    const Theme& theme() const { return theme_; }

    /// Whether it has a third dimension.
    bool isSolid() const { return isSolid_; }
    /// The root mean square distance of the finest nodes from their mean. Positive.
    double spread() const { return spread_; }
    /// The strip along the bottom of a picture that the legend takes, if it is shown.
    double legendHeight(double width = HUGE_VAL) const;
    Layer legendIn(Size picture) const;

    const Balls& balls(std::size_t level) const { return *snapshot_.levels[level]; }
    const Level& level(std::size_t level) const { return levels_[level]; }

    /// The radius that holds a node and all of its members.
    double reachOf(Node node) const {
        const std::vector<double>& reaches = levels_[node.level].reaches;
        return (reaches.empty() ? balls(node.level).radii : reaches)[node.index];
    }

    /// The level nearest to `level` that has positions.
    std::size_t nearestLevel(std::size_t level) const;

    /// Whether the balls of a level above the one in view are drawn. Only grown ones hold their
    /// members.
    bool showsOuterBalls(std::size_t level) const {
        return style().showsBalls && level < snapshot_.grownLevels;
    }

private:
    void measure(std::size_t level);
    void findReaches(std::size_t level);

    Snapshot snapshot_;
    std::shared_ptr<const Look> look_;
    std::shared_ptr<const Highlight> highlight_;
    Theme theme_;
    bool isSolid_;
    double spread_ = 1;
    std::vector<Level> levels_;
};

}  // namespace strata
