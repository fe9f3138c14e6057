#include "ui/widgets/shortcut_guard.h"

#include <QCoreApplication>
#include <QKeyEvent>

namespace strata {

ShortcutGuard::ShortcutGuard(QObject* owner) : QObject(owner) {
    QCoreApplication::instance()->installEventFilter(this);
}

bool ShortcutGuard::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride) return false;
    const QKeyCombination keys = static_cast<QKeyEvent*>(event)->keyCombination();
    return keys == (Qt::CTRL | Qt::Key_D) || keys == (Qt::CTRL | Qt::Key_E);
}

}  // namespace strata
