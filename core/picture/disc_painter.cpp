#include "core/picture/disc_painter.h"

#include <numbers>

namespace strata {
namespace {

void cover(Pixel& pixel, Colour colour, double coverage) {
    constexpr double perAlpha = 256.0 / 255;
    pixel = blended(pixel, opaquePixel(colour),
                    static_cast<std::uint32_t>(std::lrint(colour.alpha * perAlpha * coverage)));
}

/// Shares the area of a disc that is smaller than a pixel or so among the four nearest.
void paintSpeck(const Disc& disc, const Rect& window, Image& image) {
    const Vec2 corner = disc.centre - Vec2{0.5, 0.5};
    const Vec2 first{std::floor(corner.x), std::floor(corner.y)};
    const double area = std::numbers::pi * disc.radius * disc.radius;
    for (const Vec2 step : {Vec2{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
        const Vec2 at = first + step;
        if (!window.contains(at + Vec2{0.5, 0.5})) continue;
        const double share = (1 - std::abs(at.x - corner.x)) * (1 - std::abs(at.y - corner.y));
        cover(image[static_cast<std::size_t>(at.y)][static_cast<std::size_t>(at.x)], disc.fill,
              std::min(1.0, area * share));
    }
}

/// White where the light falls, and black at the far rim.
void shade(Pixel& pixel, const Disc& disc, Vec2 offset, double coverage) {
    const Vec2 fromLight =
        offset / disc.radius + Vec2{Rules::sphereLightOffset, Rules::sphereLightOffset};
    const double lit = std::max(-1.0, 1 - 2 * fromLight.length() / Rules::sphereLightReach);
    const auto grey = static_cast<std::uint8_t>(127.5 * (1 + lit));
    cover(pixel, {grey, grey, grey, disc.fill.alpha},
          Rules::sphereLightOpacity * std::abs(lit) * coverage);
}

}  // namespace

void paintDisc(const Disc& disc, double scale, const Rect& window, Image& image) {
    const double halfRim = disc.rim.alpha > 0 ? Rules::rimWidth * scale / 2 : 0;
    if (disc.radius < Rules::leastRoundRadius && halfRim == 0)
        return paintSpeck(disc, window, image);
    const double reach = disc.radius + halfRim + 0.5;
    const double solid = disc.isSphere || disc.shape != VertexShape::Circle
                             ? 0
                             : std::max(0.0, disc.radius - halfRim - 0.5);
    const Rect box = Rect::around(disc.centre, reach).intersection(window);
    if (box.isEmpty()) return;
    for (auto row = static_cast<int>(box.low.y); row < box.high.y; ++row) {
        const double down = row + 0.5 - disc.centre.y;
        const auto halfChord = [down](double radius) {
            return std::sqrt(std::max(0.0, (radius - down) * (radius + down)));
        };
        const double outer = halfChord(reach);
        const double inner = halfChord(solid);
        const double end = std::min(box.high.x, disc.centre.x + outer);
        Pixel* pixels = image[static_cast<std::size_t>(row)].data();
        for (auto column =
                 static_cast<int>(std::clamp(disc.centre.x - outer, box.low.x, box.high.x));
             column < end; ++column) {
            const Vec2 offset{column + 0.5 - disc.centre.x, down};
            if (std::abs(offset.x) < inner) {
                if (disc.fill.alpha > 0) cover(pixels[column], disc.fill, 1);
                continue;
            }
            const double outside = disc.shape == VertexShape::Circle
                                       ? offset.length() - disc.radius
                                       : distanceOutside(disc.shape, offset, disc.radius);
            const double coverage = std::clamp(0.5 - outside, 0.0, 1.0);
            cover(pixels[column], disc.fill, coverage);
            if (disc.isSphere) shade(pixels[column], disc, offset, coverage);
            if (halfRim > 0)
                cover(
                    pixels[column], disc.rim,
                    std::clamp(halfRim + 0.5 - std::abs(outside), 0.0, std::min(1.0, 2 * halfRim)));
        }
    }
}

}  // namespace strata
