#include "ui/panels/theme.h"

#include <QApplication>
#include <QPalette>

namespace strata {
namespace {

ThemeKind kindOf(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128 ? ThemeKind::Dark : ThemeKind::Light;
}

const QPalette& desktopPalette() {
    static const QPalette palette = QApplication::palette();
    return palette;
}

QPalette ownPalette(ThemeKind kind) {
    const bool isDark = kind == ThemeKind::Dark;
    const QColor window(isDark ? 0x2a2e35 : 0xefefef);
    QPalette palette(isDark ? QColor(0x383d46) : window, window);
    const QColor ink(isDark ? 0xe4e7eb : 0x22262c);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, ink);
        palette.setColor(QPalette::Disabled, role, QColor(0x80858d));
    }
    palette.setColor(QPalette::Base, QColor(isDark ? 0x1c2026 : 0xffffff));
    palette.setColor(QPalette::PlaceholderText, QColor(isDark ? 0x9aa1ab : 0x6b7078));
    palette.setColor(QPalette::Highlight, QColor(0x3b7dd8));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

}  // namespace

ThemeKind desktopTheme() {
    return kindOf(desktopPalette());
}

void applyTheme(ThemeKind kind) {
    const QPalette wanted = kind == desktopTheme() ? desktopPalette() : ownPalette(kind);
    if (kindOf(QApplication::palette()) != kind) QApplication::setPalette(wanted);
}

}  // namespace strata
