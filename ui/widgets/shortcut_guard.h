#pragma once

#include <QObject>

namespace strata {

/// Lets the menus keep Ctrl+D and Ctrl+E. On X11 a text field would take them, as Emacs does.
class ShortcutGuard : public QObject {
public:
    /// Active for as long as `owner` lives.
    explicit ShortcutGuard(QObject* owner);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
};

}  // namespace strata
