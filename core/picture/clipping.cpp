#include "core/picture/clipping.h"

#include <algorithm>
#include <cmath>

#include "core/support/geometry.h"

namespace strata {

bool clipSegment(QPointF& from, QPointF& to, const QRectF& bounds) {
    // Liang and Barsky: narrow the span of t in from + t * step, one axis after the other.
    const QPointF step = to - from;
    double enter = 0;
    double leave = 1;
    const auto narrow = [&](double start, double end, double low, double high) {
        if (std::max(start, end) < low || std::min(start, end) > high) return false;
        if (std::min(start, end) >= low && std::max(start, end) <= high) return true;
        const double atLow = (low - start) / (end - start);
        const double atHigh = (high - start) / (end - start);
        enter = std::max(enter, std::min(atLow, atHigh));
        leave = std::min(leave, std::max(atLow, atHigh));
        return enter <= leave;
    };
    if (!narrow(from.x(), to.x(), bounds.left(), bounds.right()) ||
        !narrow(from.y(), to.y(), bounds.top(), bounds.bottom())) {
        return false;
    }
    to = from + leave * step;
    from += enter * step;
    return true;
}

bool touches(QPointF centre, double radius, const QRectF& bounds) {
    return square(centre.x() - std::clamp(centre.x(), bounds.left(), bounds.right())) +
               square(centre.y() - std::clamp(centre.y(), bounds.top(), bounds.bottom())) <=
           square(radius);
}

bool isHuge(const Disc& disc, QSizeF view) {
    return disc.radius > std::hypot(view.width(), view.height());
}

QPolygonF outlineInView(const Disc& disc, QSizeF view) {
    const QPointF middle(view.width() / 2, view.height() / 2);
    const double reach = 0.55 * std::hypot(view.width(), view.height());
    const QPointF outward = middle - disc.centre;
    const double apart = std::hypot(outward.x(), outward.y());
    if (apart + reach < disc.radius) {
        return QRectF(middle - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach));
    }
    // The arc that faces the view, closed by a detour that passes behind the view.
    constexpr int segments = 96;
    const double facing = std::atan2(outward.y(), outward.x());
    const double halfAngle = std::asin(reach / disc.radius);
    QPolygonF outline;
    for (int i = 0; i <= segments; ++i) {
        const double angle = facing + halfAngle * (2.0 * i / segments - 1);
        outline << disc.centre + disc.radius * QPointF(std::cos(angle), std::sin(angle));
    }
    const QPointF inward = -2 * reach / apart * outward;
    return outline << outline.back() + inward << outline.front() + inward;
}

}  // namespace strata
