#include "core/scene/scene_view.h"

#include <algorithm>

namespace strata {

SceneView::SceneView(const Scene& scene, const View& view, double overscan)
    : scene_(scene),
      view_(view),
      project_(view.camera, view.size),
      bounds_(Rect::at({}, view.size).grown(Rules::viewMargin)),
      overscan_(overscan) {
    if (!scene.is3D()) return;
    // A few vertices are read one by one, so the far ones must stay plain to see.
    const double reach = scene.spread() * zoom();
    depthCue_ = DepthCue{-0.7 * reach, (scene.isSmallGraph() ? 2 : 1) * reach};
}

Vec2 SceneView::pointAt(Vec2 pixel) const {
    const Vector3 move = project_.moveFor(pixel - view_.size.middle());
    return {view_.camera.target[0] + move[0], view_.camera.target[1] + move[1]};
}

Colour SceneView::dimmed(Node node, Colour colour) const {
    double paleness = scene_.highlight().emphasisOf(node) == Highlight::Emphasis::Dimmed
                          ? Rules::dimmedPaleness
                          : 0;
    if (node.level == 0 && scene_.look().edges().isIdle(node.index)) paleness = Rules::idlePaleness;
    return paleness > 0 ? colour.towards(scene_.theme().background, paleness) : colour;
}

}  // namespace strata
