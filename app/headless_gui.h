#pragma once

#include <QGuiApplication>
#include <QLoggingCategory>
#include <array>

namespace strata {

/// While one exists, fonts and painting work, with or without a display.
class HeadlessGui {
public:
    HeadlessGui() : application_(prepare(), arguments_.data()) {}

private:
    int& prepare() {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qunsetenv("QT_QPA_PLATFORMTHEME");  // a desktop's theme would look for the display
        QGuiApplication::setDesktopSettingsAware(false);
        // Qt would warn that no desktop is around it.
        QLoggingCategory::setFilterRules(QStringLiteral("default.warning=false"));
        return count_;
    }

    // Qt keeps references to these.
    int count_ = 1;
    std::array<char, 7> name_{"strata"};
    std::array<char*, 2> arguments_{name_.data(), nullptr};
    QGuiApplication application_;
};

}  // namespace strata
