#pragma once

#include "core/picture/image.h"
#include "core/support/space/plane.h"

namespace strata {

inline constexpr double millimetresPerInch = 25.4;
inline constexpr double pointsPerInch = 72;

/// On paper a logical pixel is half a point, so the usual labels have the 6 points of a journal's
/// figure.
inline constexpr double logicalPixelsPerInch = 144;
inline constexpr double printedPixelsPerInch = 600;

inline constexpr double mostMillimetres = 2500;

/// The pixels of a PNG that prints at that size.
inline PixelSize pixelsToPrint(Size millimetres) {
    const Size exact = printedPixelsPerInch / millimetresPerInch * millimetres;
    return {static_cast<int>(std::lround(exact.width)),
            static_cast<int>(std::lround(exact.height))};
}

}  // namespace strata
