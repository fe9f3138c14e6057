#include "ui/panels/theme.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>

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

/// Qt's styles outline a box in a darker shade of the window, which a dark window hides.
class VisibleBoxes : public QProxyStyle {
public:
    using QProxyStyle::QProxyStyle;

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox || kindOf(option->palette) != ThemeKind::Dark) return;
        painter->save();
        painter->setPen(option->palette.color(QPalette::PlaceholderText));
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }
};

constexpr const char* darkThemeKey = "darkTheme";

}  // namespace

ThemeKind preferredTheme() {
    const bool isDark =
        QSettings().value(darkThemeKey, kindOf(desktopPalette()) == ThemeKind::Dark).toBool();
    return isDark ? ThemeKind::Dark : ThemeKind::Light;
}

void applyTheme(ThemeKind kind) {
    const bool isDesktops = kind == kindOf(desktopPalette());
    if (dynamic_cast<VisibleBoxes*>(QApplication::style()) == nullptr)
        QApplication::setStyle(new VisibleBoxes(QApplication::style()->name()));
    if (kindOf(QApplication::palette()) != kind)
        QApplication::setPalette(isDesktops ? desktopPalette() : ownPalette(kind));
    if (kind == preferredTheme()) return;
    if (isDesktops) return QSettings().remove(darkThemeKey);
    QSettings().setValue(darkThemeKey, kind == ThemeKind::Dark);
}

}  // namespace strata
