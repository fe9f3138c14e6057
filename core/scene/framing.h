#pragma once

#include "core/scene/scene.h"

namespace strata {

/// A scene through one view: where each node is on the screen, how large, and in what colour.
class Framing {
public:
    Framing(const Scene& scene, const View& view, double overscan = 0)
        : scene_(scene),
          view_(view),
          project_(view.camera, view.size),
          bounds_(Rect::at({}, view.size).grown(3)),
          overscan_(overscan) {}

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
        return node.level > 0 ? std::max(0.5, ballRadiusOf(node))
                              : scene_.vertexRadius(node.index, zoom());
    }
    /// In pixels, growing away from the viewer.
    double depthOf(Node node) const {
        return project_.depth(scene_.balls(node.level).centres[node.index]);
    }

    /// Paler if it is dimmed, or far away in three dimensions.
    Colour colourOf(Node node) const;

    /// Whether the level in view is drawn as regions alone, with no marks for its nodes.
    bool showsRegionsAlone() const {
        return scene_.atlas() != nullptr && scene_.atlas()->hasLevel(level());
    }

private:
    const Scene& scene_;
    View view_;
    Projector project_;
    Rect bounds_;
    double overscan_;
};

}  // namespace strata
