#pragma once

#include "core/scene/scene.h"

namespace strata {

/// A scene through one view: where each node is on the screen, how large, and in what colour.
class Framing {
public:
    Framing(const Scene& scene, const View& view)
        : scene_(scene),
          view_(view),
          project_(view.camera, view.size),
          bounds_(Rect::at({}, view.size).grown(3)) {}

    const Scene& scene() const { return scene_; }
    const View& view() const { return view_; }
    /// The view, and a little beyond it.
    const Rect& bounds() const { return bounds_; }

    Vec2 centreOf(Node node) const {
        return project_(scene_.balls(node.level).centres[node.index]);
    }
    double ballRadiusOf(Node node) const {
        return scene_.balls(node.level).radii[node.index] * view_.camera.zoom;
    }
    double reachOf(Node node) const { return scene_.reachOf(node) * view_.camera.zoom; }
    /// An aggregate's ball, or a vertex's dot.
    double markRadiusOf(Node node) const;
    /// In pixels, growing away from the viewer.
    double depthOf(Node node) const {
        return project_.depth(scene_.balls(node.level).centres[node.index]);
    }

    /// Paler if it is dimmed, or far away in three dimensions.
    Colour colourOf(Node node) const;

    static constexpr double leastDotRadius = 0.5;

private:
    const Scene& scene_;
    View view_;
    Projector project_;
    Rect bounds_;
};

}  // namespace strata
