#pragma once

#include <QList>

#include "ui/workspace/workspace.h"

class QAction;
class QMenu;
class QToolBar;
class QWidget;

namespace strata {

class Drawer;
class LayoutPanel;

// Each fills one menu, and puts its most used actions on the tool bar.

void fillEditMenu(QMenu& menu, Workspace& workspace, QWidget& searchBox,
                  const std::function<void()>& openSelection);
void fillDataMenu(QMenu& menu, QToolBar& tools, Workspace& workspace);
void fillGroupsMenu(QMenu& menu, Workspace& workspace);
void fillViewMenu(QMenu& menu, QToolBar& tools, Workspace& workspace);
void fillLayoutMenu(QMenu& menu, QToolBar& tools, Workspace& workspace, LayoutPanel& panel);
/// Also puts its panels in the drawer.
void fillAnalyseMenu(QMenu& menu, Drawer& drawer, Workspace& workspace,
                     const QList<QAction*>& groupActions);
void fillHelpMenu(QMenu& menu, QWidget& window);

}  // namespace strata
