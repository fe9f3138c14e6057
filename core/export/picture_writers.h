#pragma once

#include <string>

#include "core/picture/marks.h"
#include "core/support/progress.h"

/// Each writes a picture, enlarged to `pixels`, atomically, and throws Error.
namespace strata {

/// Paints in strips, so a poster takes little memory.
void writePng(const std::string& path, const Picture& picture, PixelSize pixels,
              const Progress& progress);

/// Each layer is a group with its name as id, and texts are text.
void writeSvg(const std::string& path, const Picture& picture, PixelSize pixels,
              const Progress& progress);

/// One page, of the picture's millimetres or else at 96 pixels to the inch. Texts are text.
void writePdf(const std::string& path, const Picture& picture, PixelSize pixels,
              const Progress& progress);

}  // namespace strata
