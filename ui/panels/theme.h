#pragma once

#include "core/scene/look/style.h"

namespace strata {

/// The theme that the desktop had when the program started.
ThemeKind desktopTheme();

/// Colours all of the program's widgets: as the desktop does if that fits `kind`, or else its own
/// way.
void applyTheme(ThemeKind kind);

}  // namespace strata
