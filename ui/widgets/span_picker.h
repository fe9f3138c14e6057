#pragma once

#include <QWidget>
#include <vector>

namespace strata {

/// A histogram with a span on it. Drag an end to move it, the middle to slide the span, and
/// anywhere else for a new one. While the span is the whole, any drag makes a new one. The arrow
/// keys slide it, and with Shift move its end. Places run from 0 to 1.
class SpanPicker : public QWidget {
    Q_OBJECT

public:
    SpanPicker();

    void setCounts(std::vector<double> counts);
    /// An axis under the histogram: places with their labels. A label without room is left out.
    void setTicks(std::vector<std::pair<double, QString>> ticks);
    /// Does not emit moved().
    void setSpan(double low, double high);
    double low() const { return low_; }
    double high() const { return high_; }
    bool isHeld() const { return grip_ != Grip::None; }
    /// Whether nothing is counted in the span.
    bool isSpanEmpty() const;

    /// Both emit moved(), as a drag does.
    void moveTo(double low, double high);
    void slideBy(double step);

signals:
    void moved();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Grip { None, End, Middle };

    QRectF field() const { return QRectF(rect()).adjusted(4, 2, -4, -2 - axisHeight()); }
    int axisHeight() const { return ticks_.empty() ? 0 : fontMetrics().height() + 2; }
    void paintAxis(QPainter& painter) const;
    double placeAt(const QMouseEvent& event) const;
    bool isNear(double place, double end) const {
        return std::abs(place - end) * field().width() < 6;
    }
    bool slidesAt(double place) const;

    std::vector<double> counts_;
    std::vector<std::pair<double, QString>> ticks_;
    double low_ = 0;
    double high_ = 1;
    Grip grip_ = Grip::None;
    double anchor_ = 0;  ///< The end that stays, or how far into the span it is held.
};

}  // namespace strata
