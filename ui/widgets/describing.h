#pragma once

#include <QWidget>

namespace strata {

/// Names a control for tests, for screen readers and for the pointer. Returns it.
template <class Widget>
Widget* described(Widget* widget, const char* name, const QString& title, const QString& toolTip) {
    widget->setObjectName(name);
    widget->setAccessibleName(title);
    widget->setToolTip(toolTip);
    return widget;
}

}  // namespace strata
