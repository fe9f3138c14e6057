#pragma once

#include "core/picture/marks.h"
#include "core/support/progress.h"

namespace strata {

/// Turns the layers with the most lines and discs into rasters, until a vector file of the picture
/// is small enough to open. Regions and labels have layers of their own, so they stay.
void embedDenseLayers(Picture& picture, PixelSize pixels, const Progress& progress);

}  // namespace strata
