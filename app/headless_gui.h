#pragma once

#include <QGuiApplication>
#include <QLoggingCategory>

#include "app/qt_arguments.h"

namespace strata {

/// While one exists, fonts and painting work, with or without a display.
class HeadlessGui {
public:
    HeadlessGui() : application_(prepare(), arguments_.values.data()) {}

private:
    int& prepare() {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qunsetenv("QT_QPA_PLATFORMTHEME");  // a desktop's theme would look for the display
        QGuiApplication::setDesktopSettingsAware(false);
        // Qt would warn that no desktop is around it.
        QLoggingCategory::setFilterRules(QStringLiteral("default.warning=false"));
        return arguments_.count;
    }

    QtArguments arguments_;
    QGuiApplication application_;
};

}  // namespace strata
