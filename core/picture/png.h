#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "core/picture/image.h"
#include "core/support/progress.h"

namespace strata {

struct PngFormat {
    PixelSize size;
    bool hasAlpha = false;
    std::optional<double> pixelsPerMetre{};
};

/// Encodes an image that comes in strips, from the top down. stripAt(i) is called on any thread,
/// and each strip is compressed there, so a poster takes little memory and all cores.
void encodePng(const PngFormat& format, std::size_t stripCount,
               const std::function<Image(std::size_t)>& stripAt,
               const std::function<void(std::string_view)>& write, const Progress& progress = {});

/// The PNG file of an image with transparency.
std::string encodePng(const Image& image, const Progress& progress = {});

}  // namespace strata
