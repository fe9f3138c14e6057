#pragma once

#include <string>

#include "ui/workspace/workspace.h"

class QWidget;

namespace strata {

// Each opens a dialog whose changes show on the map at once, and can be undone.

/// For one of the style's expressions, from a column's histogram or its categories.
void askForCondition(Workspace& workspace, QWidget& parent, const Parameter& parameter);

/// For which entries the legend has, with their words and colours.
void askForLegend(Workspace& workspace, QWidget& parent);

/// Lists the notes and what was changed of single labels, so that each can be taken back.
void askForLabelChanges(Workspace& workspace, QWidget& parent);

}  // namespace strata
