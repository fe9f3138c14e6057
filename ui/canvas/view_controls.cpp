#include "ui/canvas/view_controls.h"

#include <QMouseEvent>
#include <QWidget>
#include <cmath>

namespace strata {

ViewControls::ViewControls(Viewpoint& viewpoint, QWidget& widget)
    : QObject(&widget), viewpoint_(viewpoint), widget_(widget) {
    widget.installEventFilter(this);
}

bool ViewControls::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
        case QEvent::MouseButtonPress:
            lastPosition_ = static_cast<QMouseEvent*>(event)->position();
            return true;
        case QEvent::MouseMove: {
            const auto* move = static_cast<QMouseEvent*>(event);
            if (move->buttons() == Qt::NoButton || viewpoint_.isFlying()) return false;
            widget_.setCursor(Qt::ClosedHandCursor);
            viewpoint_.pan(move->position() - lastPosition_);
            lastPosition_ = move->position();
            return true;
        }
        case QEvent::MouseButtonRelease:
            widget_.unsetCursor();
            return true;
        case QEvent::MouseButtonDblClick:
            lastPosition_ = static_cast<QMouseEvent*>(event)->position();
            viewpoint_.flyIntoBallAt(lastPosition_);
            return true;
        case QEvent::Wheel: {
            const auto* wheel = static_cast<QWheelEvent*>(event);
            constexpr double unitsInNotch = 120;
            viewpoint_.zoom(std::pow(1.3, wheel->angleDelta().y() / unitsInNotch),
                            wheel->position());
            return true;
        }
        case QEvent::NativeGesture: {
            const auto* gesture = static_cast<QNativeGestureEvent*>(event);
            if (gesture->gestureType() != Qt::ZoomNativeGesture) return false;
            viewpoint_.zoom(1 + gesture->value(), gesture->position());
            return true;
        }
        case QEvent::KeyPress:
            return handleKey(*static_cast<QKeyEvent*>(event));
        default:
            return false;
    }
}

bool ViewControls::handleKey(const QKeyEvent& event) {
    const auto isKey = [&](Qt::Key key) { return event.key() == key ? 1 : 0; };
    const QPoint direction(isKey(Qt::Key_Left) - isKey(Qt::Key_Right),
                           isKey(Qt::Key_Up) - isKey(Qt::Key_Down));
    constexpr int stepPixels = 60;
    if (!direction.isNull()) viewpoint_.pan(direction * stepPixels);
    return !direction.isNull();
}

}  // namespace strata
