#include "core/export/export_picture.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/export/animation.h"
#include "core/export/dense_layers.h"
#include "core/export/paper.h"
#include "core/export/picture_writers.h"
#include "core/io/bytes/source.h"
#include "core/scene/drawing/draw.h"
#include "core/scene/drawing/level_sheet.h"
#include "core/scene/navigation.h"

namespace strata {
namespace {

/// For a diagram: the side at which its labels have their full size, or as near as the pixels
/// allow. Absent if they would not all have room even so.
std::optional<double> shortSideOfDiagram(const Scene& scene, Size pixels) {
    constexpr double usedShare = 0.88;
    const Rect& bounds = scene.level(0).bounds;
    const Size ems =
        Rect{bounds.low + scene.labelOverhang().low, bounds.high + scene.labelOverhang().high}
            .size();
    const double full = scene.style().labelSize / usedShare * pixels.shortSide() *
                        std::max(ems.width / pixels.width, ems.height / pixels.height);
    if (Rules::leastLabelShrink * full > pixels.shortSide()) return std::nullopt;
    return std::max(560.0, std::min(full, pixels.shortSide()));
}

/// In logical pixels. A few vertices get a smaller page, which makes their labels larger.
double usualShortSide(const Scene& scene, Size pixels) {
    constexpr double most = 1200;
    if (scene.diagram() != nullptr) return shortSideOfDiagram(scene, pixels).value_or(most);
    if (!scene.isSmallGraph()) return most;
    double area = 0;
    for (Vertex v = 0; v < scene.hierarchy().graph(0).vertexCount(); ++v) {
        const std::size_t letters =
            scene.look().showsLabels() ? scene.look().nameOf({0, v}).size() : 0;
        area += 6000 + 350 * static_cast<double>(letters);
    }
    return std::clamp(std::sqrt(area), 560.0, most);
}

View reshapedView(const Scene& scene, const ExportRequest& request) {
    const Size pixels{1.0 * request.pixels.width, 1.0 * request.pixels.height};
    View view = request.view;
    if (request.millimetres) {
        const Size paper = logicalPixelsPerInch / millimetresPerInch * *request.millimetres;
        if (!view.size.isEmpty())
            view.camera.zoom *=
                std::min(paper.width / view.size.width, paper.height / view.size.height);
        view.size = paper;
        return view;
    }
    // A large picture is the screen's picture with finer pixels, not one with thinner lines.
    const double shortSide = pixels.shortSide();
    const bool isSheet = request.extent == Extent::LevelSheet;
    const double magnification =
        view.size.isEmpty() || isSheet
            ? std::max(shortSide / (isSheet ? 1200 : usualShortSide(scene, pixels)),
                       std::min(1.0, shortSide / 400))
            : std::min(pixels.width / view.size.width, pixels.height / view.size.height);
    view.size = 1 / magnification * pixels;
    return view;
}

}  // namespace

void ExportRequest::printAt(Size sizeInMillimetres) {
    millimetres = sizeInMillimetres;
    pixels = pixelsToPrint(sizeInMillimetres);
}

View wholeView(const Scene& scene, const ExportRequest& request) {
    View view = reshapedView(scene, request);
    view.camera = fitAll(scene, view);
    return view;
}

View viewOf(const Scene& scene, const ExportRequest& request) {
    return request.extent == Extent::WholeGraph ? wholeView(scene, request)
                                                : reshapedView(scene, request);
}

bool isPicturePath(std::string_view path) {
    const std::string extension = extensionOf(path);
    return extension == ".png" || extension == ".svg" || extension == ".pdf" ||
           isAnimationPath(path);
}

bool isAnimationPath(std::string_view path) {
    return extensionOf(path) == ".gif";
}

Picture composePicture(const Scene& scene, const ExportRequest& request, const Detail& detail,
                       const Progress& progress) {
    const View view = viewOf(scene, request);
    Picture picture = request.extent == Extent::LevelSheet
                          ? drawLevelSheet(scene, view, request.focus, progress)
                          : draw(scene, view, detail, progress);
    if (request.isTransparent) picture.background = {};
    picture.millimetres = request.millimetres;
    return picture;
}

std::string exportPicture(const std::string& path, const Scene& scene, const ExportRequest& request,
                          const Progress& progress) {
    if (!isPicturePath(path))
        throw UsageError(path + ": a picture's name must end in .png, .svg, .pdf or .gif");
    const PixelSize pixels = request.pixels;
    if (std::min(pixels.width, pixels.height) < 1 ||
        std::max(pixels.width, pixels.height) > maxPictureSide) {
        throw UsageError(
            fmt::format("a picture's sides must be from 1 to {} pixels", maxPictureSide));
    }
    progress.report("Exporting", 0);
    if (isAnimationPath(path)) return exportAnimation(path, scene, request, progress);
    const auto write = extensionOf(path) == ".png"   ? writePng
                       : extensionOf(path) == ".svg" ? writeSvg
                                                     : writePdf;
    Picture picture = composePicture(scene, request, {}, progress);
    if (write != writePng && !request.keepsVectors) embedDenseLayers(picture, pixels, progress);
    write(path, picture, pixels, progress);
    return noteOnFonts(picture);
}

}  // namespace strata
