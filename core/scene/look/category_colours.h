#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/scene/look/palette.h"

namespace strata {

/// A colour for each of some distinct values. It follows from the value's text, as far as that
/// leaves the colours easy to tell apart. The order of the values does not matter.
std::vector<Colour> coloursOfValues(std::span<const std::string> values, Palette palette);

}  // namespace strata
