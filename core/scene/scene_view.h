#pragma once

#include "core/picture/marks.h"
#include "core/scene/scene.h"

namespace strata {

/// A scene through one view: where each node is on the screen, how large, and in what colour.
class SceneView {
public:
    SceneView(const Scene& scene, const View& view, double overscan = 0);

    const Scene& scene() const { return scene_; }
    const View& view() const { return view_; }
    double zoom() const { return view_.camera.zoom; }
    /// The level in view, which has positions.
    std::size_t level() const { return scene_.nearestLevel(view_.level); }
    /// The view, and a little beyond it.
    const Rect& bounds() const { return bounds_; }
    /// As in Detail.
    double overscan() const { return overscan_; }
    /// The side of a square as large as the view.
    double side() const { return std::sqrt(view_.size.area()); }

    /// For a point of a flat layout.
    Vec2 pixelOf(Vec2 point) const { return project_(std::array{point.x, point.y}); }
    Rect pixelsOf(const Rect& rect) const {
        return boundsOf(std::array{pixelOf(rect.low), pixelOf(rect.high)});
    }
    Vec2 pointAt(Vec2 pixel) const;

    Vec2 centreOf(Node node) const {
        return project_(scene_.balls(node.level).centres[node.index]);
    }
    double ballRadiusOf(Node node) const {
        return scene_.balls(node.level).radii[node.index] * zoom();
    }
    double reachOf(Node node) const { return scene_.reachOf(node) * zoom(); }
    /// An aggregate's ball, or a vertex's disc.
    double markRadiusOf(Node node) const {
        if (node.level > 0) return std::max(0.5, ballRadiusOf(node));
        const double radius = scene_.vertexRadius(node.index, zoom());
        return depthCue_ ? radius * depthCue_->sizeAt(depthOf(node)) : radius;
    }
    /// In pixels, growing away from the viewer.
    double depthOf(Node node) const {
        return project_.depth(scene_.balls(node.level).centres[node.index]);
    }

    /// Absent for a flat layout.
    const std::optional<DepthCue>& depthCue() const { return depthCue_; }
    double clearnessOf(Node node) const {
        return depthCue_ ? depthCue_->clearnessAt(depthOf(node)) : 1;
    }

    /// Paler if it is dimmed or idle.
    Colour nearColourOf(Node node) const { return dimmed(node, scene_.look().colourOf(node)); }
    /// For a node's outline and edges. Differs from nearColourOf() only if the node's colour is
    /// pale.
    Colour lineColourOf(Node node) const {
        return dimmed(node, scene_.theme().legible(scene_.look().colourOf(node)));
    }
    /// Applies the depth cue at a node to a colour.
    Colour atDepthOf(Node node, Colour colour) const {
        return colour.towards(scene_.theme().background, 1 - clearnessOf(node));
    }
    Colour colourOf(Node node) const { return atDepthOf(node, nearColourOf(node)); }
    /// Whether the level in view is drawn as regions alone, with no marks for its nodes.
    bool showsRegionsAlone() const {
        return scene_.regionShapes() != nullptr && scene_.regionShapes()->hasLevel(level());
    }

private:
    Colour dimmed(Node node, Colour colour) const;

    const Scene& scene_;
    View view_;
    Projector project_;
    Rect bounds_;
    double overscan_;
    std::optional<DepthCue> depthCue_;
};

}  // namespace strata
