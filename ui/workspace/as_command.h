#pragma once

#include "ui/workspace/workspace.h"

namespace strata {

/// The `strata layout` line that draws the picture on the screen. Positions that no command would
/// compute again, as after a drag, are saved in a project of their own, which the line then reads.
QString asCommand(Workspace& workspace);

}  // namespace strata
