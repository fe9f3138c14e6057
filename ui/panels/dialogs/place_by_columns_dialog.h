#pragma once

#include "ui/workspace/workspace.h"

class QWidget;

namespace strata {

/// Asks for two columns of numbers, and makes them the positions.
void askForPlaces(Workspace& workspace, QWidget* parent);

}  // namespace strata
