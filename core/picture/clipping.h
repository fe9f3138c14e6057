#pragma once

#include <QPolygonF>
#include <QRectF>

#include "core/picture/marks.h"

namespace strata {

/// Cuts a segment down to the part inside `bounds`. False if there is none.
bool clipSegment(QPointF& from, QPointF& to, const QRectF& bounds);

bool touches(QPointF centre, double radius, const QRectF& bounds);

/// Whether a disc is so much larger than the view that Bézier curves would visibly miss its rim.
bool isHuge(const Disc& disc, QSizeF view);

/// A polygon that within the view is the same as a huge disc.
QPolygonF outlineInView(const Disc& disc, QSizeF view);

}  // namespace strata
