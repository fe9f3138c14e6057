#pragma once

#include <QString>

#include "ui/document/workspace.h"

namespace strata {

/// The `strata layout` line that lays out the open input by the current method and settings, and
/// draws it in the current style. It is quoted for a POSIX shell.
QString asCommand(const Workspace& workspace);

}  // namespace strata
