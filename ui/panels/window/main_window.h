#pragma once

#include <QMainWindow>

#include "ui/workspace/workspace.h"

class QDockWidget;
class QMenu;
class QStackedWidget;

namespace strata {

class Banner;
class Drawer;
class FileCommands;
class StepsPanel;

/// The program's window. It only puts the parts together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }

    /// If a crash left unsaved work behind, offers to recover it.
    void offerRecovery();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// An empty one, which deletes itself once it is closed.
    MainWindow& openAnother() const;
    void restoreSize();
    QList<QAction*> actionsNamed(const QStringList& names) const;
    void addMenusAndPanels(Drawer& drawer, QWidget& canvas);
    void addDocks(QMenu& menu, QWidget* layoutPanel, StepsPanel* stepsPanel);
    QDockWidget* addDock(QMenu& menu, const QString& title, QWidget* panel,
                         Qt::DockWidgetArea area);
    void announce();
    void refreshTitle();

    Workspace workspace_;
    Banner* banner_;
    QStackedWidget* pages_;
    FileCommands* fileCommands_;
    bool mayClose_ = false;
};

}  // namespace strata
