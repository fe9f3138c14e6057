#include "ui/widgets/span_picker.h"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>
#include <cmath>

namespace strata {

SpanPicker::SpanPicker() {
    setMinimumSize(120, 40);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
}

void SpanPicker::setCounts(std::vector<double> counts) {
    counts_ = std::move(counts);
    update();
}

void SpanPicker::setTicks(std::vector<std::pair<double, QString>> ticks) {
    ticks_ = std::move(ticks);
    setMinimumHeight(36 + axisHeight());
    update();
}

void SpanPicker::setSpan(double low, double high) {
    low_ = std::clamp(std::min(low, high), 0.0, 1.0);
    high_ = std::clamp(std::max(low, high), 0.0, 1.0);
    update();
}

bool SpanPicker::isSpanEmpty() const {
    const auto bins = static_cast<double>(counts_.size());
    return std::all_of(counts_.begin() + static_cast<std::ptrdiff_t>(low_ * bins),
                       counts_.begin() + static_cast<std::ptrdiff_t>(std::ceil(high_ * bins)),
                       [](double count) { return count == 0; });
}

void SpanPicker::moveTo(double low, double high) {
    setSpan(low, high);
    emit moved();
}

void SpanPicker::slideBy(double step) {
    const double width = high_ - low_;
    if (high_ + step >= 1) return moveTo(1 - width, 1);
    moveTo(std::max(0.0, low_ + step), std::max(0.0, low_ + step) + width);
}

void SpanPicker::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QRectF area = field();
    const auto xOf = [&](double place) { return area.left() + place * area.width(); };
    const QRectF span(QPointF(xOf(low_), area.top()), QPointF(xOf(high_), area.bottom()));
    const auto faded = [&](QPalette::ColorRole role, float opacity) {
        QColor colour = palette().color(QPalette::Active, role);
        colour.setAlphaF(opacity);
        return colour;
    };
    painter.fillRect(area, palette().base());
    painter.fillRect(span, faded(QPalette::Highlight, hasFocus() ? 0.2F : 0.12F));
    const double most = counts_.empty() ? 1 : std::max(1.0, std::ranges::max(counts_));
    const double step = 1 / static_cast<double>(counts_.size());
    for (double place = 0; const double count : counts_) {
        // By the root, so that the rare values show too.
        const double height =
            count > 0 ? std::max(1.0, area.height() * std::sqrt(count / most)) : 0;
        const bool isIn = place + step / 2 >= low_ && place + step / 2 <= high_;
        painter.fillRect(QRectF(xOf(place), area.bottom() - height,
                                std::max(1.0, step * area.width() - 1), height),
                         isIn ? faded(QPalette::Highlight, 0.9F) : faded(QPalette::Text, 0.3F));
        place += step;
    }
    for (const double x : {span.left(), span.right()})
        painter.fillRect(QRectF(x - 1.5, 0, 3, height() - axisHeight()),
                         faded(QPalette::Text, 0.7F));
    paintAxis(painter);
}

void SpanPicker::paintAxis(QPainter& painter) const {
    const QRectF area = field();
    painter.setPen(palette().color(QPalette::Active, QPalette::WindowText));
    for (double free = 0; const auto& [place, label] : ticks_) {
        const double x = area.left() + place * area.width();
        const double length = fontMetrics().horizontalAdvance(label);
        const double left = std::max(0.0, std::min(x - length / 2, width() - length));
        painter.drawLine(QLineF(x, area.bottom(), x, area.bottom() + 3));
        if (left < free) continue;
        painter.drawText(QPointF(left, height() - fontMetrics().descent()), label);
        free = left + length + 10;
    }
}

double SpanPicker::placeAt(const QMouseEvent& event) const {
    return (event.position().x() - field().left()) / field().width();
}

bool SpanPicker::slidesAt(double place) const {
    const double margin = std::min(6 / field().width(), (high_ - low_) / 4);
    return place > low_ + margin && place < high_ - margin && high_ - low_ < 1;
}

void SpanPicker::mousePressEvent(QMouseEvent* event) {
    const double place = placeAt(*event);
    grip_ = slidesAt(place) ? Grip::Middle : Grip::End;
    const bool isWhole = low_ == 0 && high_ == 1;
    anchor_ = grip_ == Grip::Middle  ? place - low_
              : isNear(place, low_)  ? (isWhole ? low_ : high_)
              : isNear(place, high_) ? low_
                                     : place;
}

void SpanPicker::mouseMoveEvent(QMouseEvent* event) {
    const double place = placeAt(*event);
    if (grip_ == Grip::Middle) return slideBy(place - anchor_ - low_);
    if (grip_ == Grip::End) return moveTo(anchor_, place);
    setCursor(slidesAt(place) ? Qt::OpenHandCursor
              : (isNear(place, low_) && high_ - low_ < 1) || isNear(place, high_)
                  ? Qt::SizeHorCursor
                  : Qt::CrossCursor);
}

void SpanPicker::mouseReleaseEvent(QMouseEvent* /*event*/) {
    grip_ = Grip::None;
}

void SpanPicker::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Left && event->key() != Qt::Key_Right)
        return QWidget::keyPressEvent(event);
    const double step = event->key() == Qt::Key_Left ? -0.02 : 0.02;
    event->modifiers().testFlag(Qt::ShiftModifier) ? moveTo(low_, high_ + step) : slideBy(step);
}

}  // namespace strata
