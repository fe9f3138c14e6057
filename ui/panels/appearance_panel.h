#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

namespace strata {

/// The controls of the document's style, in a section for each part of the picture.
QWidget* makeAppearancePanel(Workspace& workspace);

}  // namespace strata
