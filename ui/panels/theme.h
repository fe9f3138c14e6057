#pragma once

#include "core/scene/look/style.h"

namespace strata {

/// The theme that was last applied in place of the desktop's, or else the desktop's.
ThemeKind preferredTheme();

/// Colours all of the program's widgets: as the desktop does if that fits `kind`, or else its own
/// way. The next start remembers it.
void applyTheme(ThemeKind kind);

}  // namespace strata
