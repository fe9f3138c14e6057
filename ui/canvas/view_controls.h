#pragma once

#include <QObject>
#include <QPointF>

#include "ui/document/viewpoint.h"

class QKeyEvent;
class QWidget;

namespace strata {

/// Turns the mouse, touchpad and keys over a widget into moves of a viewpoint.
class ViewControls : public QObject {
public:
    /// The widget owns it.
    ViewControls(Viewpoint& viewpoint, QWidget& widget);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool handleKey(const QKeyEvent& event);

    Viewpoint& viewpoint_;
    QWidget& widget_;
    QPointF lastPosition_;
};

}  // namespace strata
