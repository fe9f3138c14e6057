#pragma once

#include <cstdint>
#include <memory>

#include "core/picture/colour.h"
#include "core/support/matrix.h"

namespace strata {

/// 0xAARRGGBB, with the colour already multiplied by the opacity. Cairo and Qt have the same.
using Pixel = std::uint32_t;

/// Rows of pixels, from the top down.
using Image = Matrix<Pixel>;

/// An image that never changes, so threads share it.
using Raster = std::shared_ptr<const Image>;

struct PixelSize {
    int width = 0;
    int height = 0;

    bool operator==(const PixelSize&) const = default;
};

inline PixelSize sizeOf(const Image& image) {
    return {static_cast<int>(image.columns()), static_cast<int>(image.rows())};
}

/// Each channel times `share`, which runs from 0 to 256. Two channels go in one multiplication.
constexpr Pixel scaled(Pixel pixel, std::uint32_t share) {
    constexpr Pixel alternate = 0x00ff00ffU;
    constexpr Pixel half = 0x00800080U;
    return (((pixel & alternate) * share + half) >> 8U & alternate) |
           (((pixel >> 8U & alternate) * share + half) & ~alternate);
}

/// Lays an `opaque` colour over a pixel, with an `opacity` from 0 to 256.
constexpr Pixel blended(Pixel under, Pixel opaque, std::uint32_t opacity) {
    constexpr Pixel alternate = 0x00ff00ffU;
    const auto mix = [opacity](Pixel a, Pixel b) {
        return (a & alternate) * (256 - opacity) + (b & alternate) * opacity + 0x00800080U;
    };
    return (mix(under, opaque) >> 8U & alternate) | (mix(under >> 8U, opaque >> 8U) & ~alternate);
}

constexpr Pixel opaquePixel(Colour colour) {
    return 0xff000000U | colour.hex();
}

constexpr Pixel pixelOf(Colour colour) {
    return scaled(opaquePixel(colour), colour.alpha + (colour.alpha >> 7U));
}

}  // namespace strata
