#pragma once

#include <vector>

#include "core/layout/snapshot.h"
#include "core/regions/region_shapes.h"
#include "core/scene/camera.h"
#include "core/scene/highlight.h"
#include "core/scene/look/look.h"
#include "core/scene/spacing.h"

namespace strata {

/// What is looked at, and how.
struct View {
    Camera camera{};
    Size size{};  ///< In logical pixels.
    std::size_t level = 0;

    bool operator==(const View&) const = default;
};

/// Whether a complete snapshot has the positions that came with the data.
bool hasGivenPlaces(const Dataset& dataset, const Snapshot& snapshot);

/// How the aggregates of a layout show in a style. Never Outlines::Auto.
Outlines outlinesOf(const Snapshot& snapshot, const Style& style);

/// The regions of a complete flat layout. Own groups in layers are rectangles while those lie
/// apart.
RegionShapes regionShapesOf(const Snapshot& snapshot, const Progress& progress = {});

/// Null unless outlinesOf() gives Outlines::Regions, and the snapshot is complete.
std::shared_ptr<const RegionShapes> regionShapesFor(const Snapshot& snapshot, const Style& style,
                                                    const Progress& progress = {});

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
        double typicalWeight = 1;    ///< The geometric mean, which a few heavy edges do not sway.
        Rect bounds{};               ///< Of its balls, along the first two axes.
        /// For each aggregate, how far from its centre anything in it lies.
        std::vector<double> reaches{};
    };

    /// The parts must be of the snapshot's hierarchy. While `regionShapes` is null, no regions
    /// show.
    Scene(Snapshot snapshot, std::shared_ptr<const Look> look,
          std::shared_ptr<const Highlight> highlight,
          std::shared_ptr<const RegionShapes> regionShapes);
    Scene(const Dataset& dataset, const Snapshot& snapshot, const Style& style = {},
          const Selection& selection = {}, const Progress& progress = {});

    /// The same layout in another style. Shares the parts that the style does not change.
    Scene restyled(const Style& style, bool keepsHighlight, const Progress& progress = {}) const;

    const Snapshot& snapshot() const { return snapshot_; }
    const Hierarchy& hierarchy() const { return *snapshot_.hierarchy; }
    /// Null unless the layout is a diagram that has kept room for its labels.
    const Diagram* diagram() const { return typesetDiagramOf(snapshot_); }
    bool isCircle() const {
        return diagram() != nullptr && diagram()->kind == Diagram::Kind::Circle;
    }
    /// Null unless the edges follow a diagram's routes or its flow.
    const Diagram* routing() const {
        const bool isRouted =
            diagram() != nullptr && (diagram()->isSmooth || !diagram()->routes.empty());
        return isRouted && style().edgeStyle == EdgeStyle::Auto ? diagram() : nullptr;
    }
    /// The size of the vertices' labels in pixels, and whether a diagram then has room for them
    /// all.
    std::pair<double, bool> labelSizeAt(double zoom) const;
    /// How many ems a diagram's labels stand out beyond the bounds of level 0, at each side.
    const Rect& labelOverhang() const { return labelOverhang_; }
    const Look& look() const { return *look_; }
    const Highlight& highlight() const { return *highlight_; }
    const Style& style() const { return look_->style(); }
    const Theme& theme() const { return theme_; }
    Outlines outlines() const { return outlines_; }
    /// Null unless regions are drawn.
    const RegionShapes* regionShapes() const {
        return outlines_ == Outlines::Regions ? regionShapes_.get() : nullptr;
    }
    /// Null unless the graph is small and flat.
    const Spacing* spacing() const { return spacing_ ? &*spacing_ : nullptr; }

    /// Whether the layout has a third dimension.
    bool is3D() const { return is3D_; }
    /// Whether there are few enough vertices to read them one by one.
    bool isSmallGraph() const;
    /// Whether the vertices are so few that each gets its label, if need be with a leader line.
    bool wantsEveryLabel() const { return hierarchy().graph(0).vertexCount() < 100; }
    /// The root mean square distance of the finest nodes from their mean. Positive.
    double spread() const { return spread_; }

    /// How much of its usual tint a region's fill gets, and how much ink darkens the edges on it.
    double tintShare() const { return look_->showsEdgesFirst() ? 0.4 : 1; }
    double edgeInkShare() const {
        return outlines_ != Outlines::Regions ? 0 : look_->showsEdgesFirst() ? 0.45 : 0.2;
    }

    /// A vertex of size 1 has the radius scale * (least + growth * zoom), whose last term levels
    /// off.
    struct RadiusTerms {
        double scale = 1;
        double least = 0;
        double usualGrowth = 1;
    };
    RadiusTerms radiusTerms() const;
    double growthOf(Vertex v) const;
    /// In pixels.
    double vertexRadius(Vertex v, double zoom) const;
    /// The keys for a view, with all the colours that it could show. Empty if the style hides them.
    Legend legend(const View& view) const;
    /// The same, with what the style leaves out.
    Legend wholeLegend(const View& view) const;

    const Balls& balls(std::size_t level) const {
        return level == 0 && spacing_ ? *spacing_->balls : *snapshot_.levels[level];
    }
    const Level& level(std::size_t level) const { return levels_[level]; }

    /// The radius that holds a node and all of its members.
    double reachOf(Node node) const {
        const std::vector<double>& reaches = levels_[node.level].reaches;
        return (reaches.empty() ? balls(node.level).radii : reaches)[node.index];
    }

    /// The level nearest to `level` that has positions.
    std::size_t nearestLevel(std::size_t level) const;

    /// The aggregates that a person knows by name lie on the levels from innermostLevel() to
    /// outermostLevel().
    std::size_t outermostLevel() const { return outermostLevel_; }
    std::size_t innermostLevel() const { return innermostLevel_; }

    /// Whether the balls of a level are drawn around those of the level in view.
    bool showsOuterBalls(std::size_t level) const;

private:
    void measure(std::size_t level);
    void findReaches(std::size_t level);
    void measureDiagram();
    /// `growth` is in pixels.
    double usualRadius(double growth) const;

    Snapshot snapshot_;
    std::shared_ptr<const Look> look_;
    std::shared_ptr<const Highlight> highlight_;
    std::shared_ptr<const RegionShapes> regionShapes_;
    Theme theme_;
    Outlines outlines_;
    bool is3D_;
    std::size_t outermostLevel_;
    std::size_t innermostLevel_;
    std::optional<Spacing> spacing_;
    double spread_ = 1;
    Rect labelOverhang_{{}, {}};
    std::vector<Level> levels_;
};

}  // namespace strata
