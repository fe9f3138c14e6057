#include "ui/export/export_picture.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/io/source.h"
#include "ui/export/picture_writers.h"
#include "ui/scene/draw.h"
#include "ui/scene/navigation.h"

namespace strata {

bool isPicturePath(std::string_view path) {
    const std::string extension = extensionOf(path);
    return extension == ".png" || extension == ".svg";
}

Picture composePicture(const Scene& scene, const ExportRequest& request) {
    const QSizeF pixels = request.pixels;
    View view = request.view;
    // A large picture is the screen's picture with finer pixels, not one with thinner lines.
    const double shortSide = std::min(pixels.width(), pixels.height());
    const double magnification =
        view.size.isEmpty()
            ? std::max(shortSide / 1200, std::min(1.0, shortSide / 400))
            : std::min(pixels.width() / view.size.width(), pixels.height() / view.size.height());
    view.size = pixels / magnification;
    if (request.wholeGraph) view.camera = fitAll(scene, view);
    return draw(scene, view);
}

void exportPicture(const std::string& path, const Scene& scene, const ExportRequest& request,
                   const Progress& progress) {
    if (!isPicturePath(path))
        throw UsageError(path + ": a picture's name must end in .png or .svg");
    const QSize pixels = request.pixels;
    if (pixels.isEmpty() || std::max(pixels.width(), pixels.height()) > maxPictureSide) {
        throw UsageError(
            fmt::format("a picture's sides must be from 1 to {} pixels", maxPictureSide));
    }
    progress.report("Exporting", 0);
    const auto write = extensionOf(path) == ".png" ? writePng : writeSvg;
    write(path, composePicture(scene, request), pixels, progress);
}

}  // namespace strata
