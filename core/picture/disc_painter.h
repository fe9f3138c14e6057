#pragma once

#include "core/picture/marks.h"

namespace strata {

/// Paints a disc, whose centre and radius are in the image's pixels, within `window`. There can be
/// millions, which is too many for Cairo. `scale` is the pixels to a logical pixel, for the rim.
void paintDisc(const Disc& disc, double scale, const Rect& window, Image& image);

}  // namespace strata
