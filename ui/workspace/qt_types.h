#pragma once

#include <QColor>
#include <QImage>
#include <QRectF>

#include "core/picture/image.h"
#include "core/picture/text.h"

/// Between the plain types of scenes and pictures, and Qt's.
namespace strata {

inline Vec2 fromQt(QPointF point) {
    return {point.x(), point.y()};
}

inline Size fromQt(QSizeF size) {
    return {size.width(), size.height()};
}

inline PixelSize fromQt(QSize size) {
    return {size.width(), size.height()};
}

inline Rect fromQt(const QRectF& rect) {
    return {fromQt(rect.topLeft()), fromQt(rect.bottomRight())};
}

inline QPointF toQt(Vec2 point) {
    return {point.x, point.y};
}

inline QColor toQt(Colour colour) {
    return {colour.red, colour.green, colour.blue, colour.alpha};
}

inline QString toQt(const std::string& text) {
    return QString::fromStdString(text);
}

inline QImage toQt(const Image& image) {
    return QImage(reinterpret_cast<const uchar*>(image.values().data()), sizeOf(image).width,
                  sizeOf(image).height, QImage::Format_ARGB32_Premultiplied)
        .copy();
}

}  // namespace strata
