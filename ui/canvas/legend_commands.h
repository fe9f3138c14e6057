#pragma once

#include "ui/workspace/workspace.h"

class QMenu;

/// What a person can do with an entry of the legend. The scene must be current.
namespace strata {

/// Selects what has its colour, or lets go of that if it is selected.
void toggleSelection(Workspace& workspace, const LegendKey::Swatch& swatch);

void fillLegendMenu(QMenu& menu, Workspace& workspace, const LegendKey::Swatch& swatch);

}  // namespace strata
