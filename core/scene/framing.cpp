#include "core/scene/framing.h"

#include <algorithm>

namespace strata {

Vec2 Framing::pointAt(Vec2 pixel) const {
    const Vector3 move = project_.moveFor(pixel - view_.size.middle());
    return {view_.camera.target[0] + move[0], view_.camera.target[1] + move[1]};
}

Colour Framing::colourOf(Node node) const {
    double paleness = scene_.highlight().emphasisOf(node) == Highlight::Emphasis::Dimmed ? 0.62 : 0;
    if (node.level == 0 && scene_.look().edges().isIdle(node.index)) paleness = 0.75;
    if (scene_.isSolid()) {
        const double behind =
            std::clamp(0.4 + 0.35 * depthOf(node) / (scene_.spread() * zoom()), 0.0, 1.0);
        paleness = 1 - (1 - paleness) * (1 - 0.7 * behind * behind);
    }
    const Colour colour = scene_.look().colourOf(node);
    return paleness > 0 ? colour.towards(scene_.theme().background, paleness) : colour;
}

}  // namespace strata
