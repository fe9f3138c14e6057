#pragma once

#include "ui/workspace/workspace.h"

class QMenu;
class QWidget;

namespace strata {

/// Replaces a menu's actions with those that add a column to the vertices or the edges, and those
/// that change the column `name`, unless that is empty.
void fillColumnMenu(QMenu& menu, Workspace& workspace, QWidget& parent, bool isOfEdges,
                    const std::string& name);

}  // namespace strata
