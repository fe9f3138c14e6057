#include "core/export/painter.h"

#include <QPainter>
#include <utility>

#include "core/picture/clipping.h"

namespace strata {
namespace {

void paintShading(QPainter& painter, const Disc& disc) {
    const double offset = sphereLightOffset * disc.radius;
    QRadialGradient light(disc.centre - QPointF(offset, offset), sphereLightReach * disc.radius);
    const auto opacity = static_cast<int>(sphereLightOpacity * disc.fill.alpha);
    light.setStops({{0, QColor(255, 255, 255, opacity)},
                    {0.5, QColor(128, 128, 128, 0)},
                    {1, QColor(0, 0, 0, opacity)}});
    painter.setBrush(light);
    painter.drawEllipse(disc.centre, disc.radius, disc.radius);
}

}  // namespace

void paintShapes(QPainter& painter, const Picture& picture, const QRectF& region,
                 const Progress& progress) {
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF reach = region.adjusted(-16, -16, 16, 16);  // half of a wide line
    QPen pen(Qt::black, 1, Qt::SolidLine, Qt::FlatCap);
    for (const Layer& layer : picture.layers) {
        painter.setClipping(false);
        if (!layer.clip.isNull()) painter.setClipRect(layer.clip);
        for (const Line& line : layer.lines) {
            QPointF from(line.x1, line.y1);
            QPointF to(line.x2, line.y2);
            if (!clipSegment(from, to, reach)) continue;
            progress.checkpoint();
            pen.setColor(toQColor(line.colour));
            pen.setWidthF(line.width);
            painter.setPen(pen);
            painter.drawLine(from, to);
        }
        pen.setWidthF(rimWidth);
        for (const Disc& disc : layer.discs) {
            if (!touches(disc.centre, disc.radius, reach)) continue;
            progress.checkpoint();
            pen.setColor(toQColor(disc.rim));
            painter.setPen(disc.rim.alpha > 0 ? pen : QPen(Qt::NoPen));
            painter.setBrush(toQColor(disc.fill));
            if (isHuge(disc, picture.size)) {
                painter.drawPolygon(outlineInView(disc, picture.size));
            } else {
                painter.drawEllipse(disc.centre, disc.radius, disc.radius);
                if (disc.isSphere) paintShading(painter, disc);
            }
        }
    }
    painter.setClipping(false);
}

void paintOverlay(QPainter& painter, const Picture& picture) {
    for (const Layer& layer : picture.layers) {
        for (const Box& box : layer.boxes) painter.fillRect(box.rect, toQColor(box.fill));
        for (int size = 0; const Text& text : layer.texts) {
            if (std::exchange(size, text.size) != text.size) painter.setFont(pictureFont(size));
            painter.setPen(toQColor(text.colour));
            painter.drawText(text.baseline, text.text);
        }
    }
}

}  // namespace strata
