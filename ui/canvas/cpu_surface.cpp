#include "ui/canvas/cpu_surface.h"

#include <QPainter>

#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

void paintImage(const Image& image, QImage::Format format, const Rect& place, PixelSize view,
                QPainter& painter) {
    const std::optional<ImageCut> cut = cutToView(image, place, view);
    if (!cut) return;
    const QImage borrowed(reinterpret_cast<const uchar*>(image.values().data()),
                          sizeOf(image).width, sizeOf(image).height, format);
    if (!cut->isStretched) return painter.drawImage(toQt(place.low).toPoint(), borrowed);
    painter.drawImage(QRectF(toQt(cut->shown.low), toQt(cut->shown.high)), borrowed,
                      QRectF(toQt(cut->part.low), toQt(cut->part.high)));
}

}  // namespace

CpuSurface::CpuSurface(Composer compose) : compose_(std::move(compose)) {
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void CpuSurface::paintEvent(QPaintEvent* /*event*/) {
    constexpr QImage::Format translucent = QImage::Format_ARGB32_Premultiplied;
    const Composition composition = compose_();
    const PixelSize view = fromQt(size() * devicePixelRatioF());
    QPainter painter(this);
    painter.fillRect(rect(), toQt(composition.background));
    painter.save();
    painter.scale(1 / devicePixelRatioF(), 1 / devicePixelRatioF());
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    for (const auto& [frame, place] : composition.base)
        paintImage(*frame->pixels, QImage::Format_RGB32, place, view, painter);
    if (const auto& overlay = composition.overlay)
        paintImage(*overlay->frame->pixels, translucent, overlay->place, view, painter);
    for (const auto& [image, place, opacity] : composition.sprites) {
        painter.setOpacity(opacity);
        paintImage(*image, translucent, place, view, painter);
    }
    painter.restore();
    paintDragOutline(composition.dragOutline, palette().color(QPalette::Highlight), painter);
}

}  // namespace strata
