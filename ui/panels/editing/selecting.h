#pragma once

#include "ui/workspace/workspace.h"

class QWidget;

/// The commands that find a selection in the background.
namespace strata {

void askToSelectWhere(Workspace& workspace, QWidget& parent);
/// All that lies downstream or upstream of the selection.
void selectReached(Workspace& workspace, Follow follow);
/// The edges that lie on directed cycles.
void selectCycles(Workspace& workspace);

}  // namespace strata
