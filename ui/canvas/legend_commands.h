#pragma once

#include "ui/workspace/workspace.h"

class QMenu;

/// What a person can do with an entry of the legend. The scene must be current.
namespace strata {

/// Selects what has its colour or shape, or lets go of that if it is selected.
void toggleSelection(Workspace& workspace, const LegendEntry& entry);

void fillLegendMenu(QMenu& menu, Workspace& workspace, const LegendEntry& entry);

}  // namespace strata
