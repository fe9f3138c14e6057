#include "core/export/paper.h"
#include "core/export/picture_writers.h"
#include "core/io/bytes/output_file.h"
#include "core/picture/png.h"
#include "core/picture/rasteriser.h"

namespace strata {

void writePng(const std::string& path, const Picture& picture, PixelSize pixels,
              const Progress& progress) {
    OutputFile file(path);
    Rasteriser rasteriser(picture.layers, picture.size, picture.background, pixels, progress);
    PngFormat format{pixels, picture.background.alpha < 255};
    if (picture.millimetres)
        format.pixelsPerMetre = 1000 * printedPixelsPerInch / millimetresPerInch;
    encodePng(
        format, rasteriser.stripCount(), [&](std::size_t i) { return rasteriser.strip(i); },
        [&](std::string_view bytes) { file.write(bytes); }, progress);
    file.commit();
}

}  // namespace strata
