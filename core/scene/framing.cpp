#include "core/scene/framing.h"

#include <algorithm>

namespace strata {

double Framing::markRadiusOf(Node node) const {
    if (node.level > 0) return std::max(leastDotRadius, ballRadiusOf(node));
    // A vertex leaves most of its ball to the edges, and stops growing once it is easy to see.
    constexpr double mostRadius = 8;
    const bool isEven = scene_.snapshot().grownLevels == 0 || !scene_.style().sizeBy.empty();
    const double own =
        isEven ? scene_.level(0).typicalRadius * view_.camera.zoom : ballRadiusOf(node);
    const double natural = scene_.snapshot().grownLevels > 0 ? own / 2 : own;
    return std::max(leastDotRadius, scene_.style().vertexSize *
                                        scene_.look().sizing().of(node.index) *
                                        (leastDotRadius + natural / (1 + natural / mostRadius)));
}

Colour Framing::colourOf(Node node) const {
    double paleness = scene_.highlight().emphasisOf(node) == Highlight::Emphasis::Dimmed ? 0.82 : 0;
    if (scene_.isSolid()) {
        const double behind = std::clamp(
            0.4 + 0.35 * depthOf(node) / (scene_.spread() * view_.camera.zoom), 0.0, 1.0);
        paleness = 1 - (1 - paleness) * (1 - 0.7 * behind * behind);
    }
    const Colour colour = scene_.look().colourOf(node);
    return paleness > 0 ? colour.towards(scene_.theme().background, paleness) : colour;
}

}  // namespace strata
