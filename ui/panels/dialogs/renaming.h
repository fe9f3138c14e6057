#pragma once

#include "ui/workspace/workspace.h"

class QWidget;

namespace strata {

/// Opens a dialog that renames an aggregate of the scene on the screen.
void askForName(Workspace& workspace, Node aggregate, QWidget* parent);

}  // namespace strata
