#pragma once

#include <QSplitter>

#include "ui/widgets/lazy_panel.h"

class QAction;
class QStackedWidget;
class QToolBar;

namespace strata {

/// A main widget over a row of tabs, any one of which opens a panel between them. Clicking the open
/// tab closes it, so that the graph keeps the window until a panel is wanted.
class Drawer : public QWidget {
    Q_OBJECT

public:
    explicit Drawer(QWidget* main);

    /// Returns the checkable action that opens and closes it.
    QAction* addPanel(const char* name, const QString& title, const QString& toolTip,
                      LazyPanel* panel);

private:
    QSplitter* splitter_;
    QStackedWidget* panels_;
    QToolBar* tabs_;
};

}  // namespace strata
