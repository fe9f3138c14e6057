#pragma once

#include <QString>

/// People's text, made safe for the places where Qt would read markup into it.
namespace strata {

/// For a menu item or a button, where & marks a shortcut.
inline QString asButtonText(QString text) {
    return text.replace(u'&', QStringLiteral("&&"));
}

/// For a tooltip, which is HTML if it looks so.
inline QString asToolTip(const QString& text) {
    return QStringLiteral("<p style='white-space:pre'>%1</p>").arg(text.toHtmlEscaped());
}

}  // namespace strata
