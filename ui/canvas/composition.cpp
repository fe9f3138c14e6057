#include "ui/canvas/composition.h"

#include <QPainter>

namespace strata {

std::optional<ImageCut> cutToView(const Image& image, const Rect& place, PixelSize view) {
    const Rect shown = place.intersection(Rect::at({}, {1.0 * view.width, 1.0 * view.height}));
    if (shown.size().isEmpty()) return std::nullopt;
    const PixelSize size = sizeOf(image);
    const auto onImage = [&](Vec2 pixel) {
        return Vec2{(pixel.x - place.low.x) * size.width / place.size().width,
                    (pixel.y - place.low.y) * size.height / place.size().height};
    };
    return ImageCut{shown,
                    {onImage(shown.low), onImage(shown.high)},
                    std::abs(place.size().width - size.width) > 0.51};
}

void paintDragOutline(const QPolygonF& outline, QColor colour, QPainter& painter) {
    painter.setPen(colour);
    colour.setAlpha(40);
    painter.setBrush(colour);
    painter.drawPolygon(outline);
}

}  // namespace strata
