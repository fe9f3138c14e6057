#include "ui/export/painter.h"

#include <QPainter>

#include "ui/scene/clipping.h"

namespace strata {

void paintShapes(QPainter& painter, const Picture& picture, const QRectF& region,
                 const Progress& progress) {
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF reach = region.adjusted(-3, -3, 3, 3);
    QPen pen(Qt::black, 1, Qt::SolidLine, Qt::FlatCap);
    for (const Layer& layer : picture.layers) {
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
            }
        }
    }
}

void paintOverlay(QPainter& painter, const Picture& picture) {
    painter.setFont(pictureFont());
    for (const Layer& layer : picture.layers) {
        for (const Box& box : layer.boxes) painter.fillRect(box.rect, toQColor(box.fill));
        for (const Text& text : layer.texts) {
            painter.setPen(toQColor(text.colour));
            painter.drawText(text.baseline, text.text);
        }
    }
}

}  // namespace strata
