#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/picture/image.h"

namespace strata {

struct QuantisedPixels {
    std::vector<Colour> palette;
    std::vector<std::uint8_t> indices;
};

/// Opaque pixels in at most `mostColours` of 256, by cutting the box of the largest error in two
/// (Heckbert, 1982). A colour that fills large areas stays exact.
QuantisedPixels quantised(std::span<const Pixel> pixels, std::size_t mostColours);

}  // namespace strata
