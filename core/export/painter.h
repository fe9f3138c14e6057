#pragma once

#include <QColor>

#include "core/picture/marks.h"
#include "core/support/progress.h"

class QPainter;

namespace strata {

inline QColor toQColor(Colour colour) {
    return {colour.red, colour.green, colour.blue, colour.alpha};
}

/// Paints the lines and discs that reach into `region`.
void paintShapes(QPainter& painter, const Picture& picture, const QRectF& region,
                 const Progress& progress);

/// Paints the boxes and texts.
void paintOverlay(QPainter& painter, const Picture& picture);

}  // namespace strata
