#pragma once

#include "ui/workspace/workspace.h"

class QMenu;

namespace strata {

/// Adds the commands that show, hide, reword and put back a label, and for a vertex those of its
/// note. They act on the selection.
void addLabelCommands(QMenu& menu, Workspace& workspace);

/// Puts the middle of a label so many pixels from what it names. The scene must be current.
void moveLabel(Workspace& workspace, LabelKey key, Vec2 pixels);

}  // namespace strata
