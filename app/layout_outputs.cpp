#include "app/layout_outputs.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include <fmt/format.h>

#include "app/terminal.h"
#include "core/export/export_picture.h"
#include "core/export/export_regions.h"
#include "core/export/paper.h"
#include "core/io/output_file.h"
#include "core/io/writers/writers.h"
#include "core/layout/projection.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/view_settings.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// WxH in pixels, or with a unit of length after it.
ExportRequest requestOfSize(std::string_view text) {
    double millimetresPerUnit = 0;
    std::string_view unit;
    for (const auto& [name, length] :
         {std::pair{"mm", 1.0}, {"cm", 10.0}, {"in", millimetresPerInch}}) {
        if (!text.ends_with(name)) continue;
        unit = name;
        millimetresPerUnit = length;
    }
    const auto sideOf = [&](std::string_view side) {
        if (side.ends_with(unit)) side.remove_suffix(unit.size());
        return unit.empty() ? parseNumber<int>(side).value_or(0)
                            : parseNumber<double>(side).value_or(0) * millimetresPerUnit;
    };
    const std::size_t cross = std::min(text.find_first_of("xX"), text.size());
    const Size size(sideOf(text.substr(0, cross)),
                    cross < text.size() ? sideOf(text.substr(cross + 1)) : 0);
    const auto isInRange = [&](double side) {
        return side >= 1 && side <= (unit.empty() ? maxPictureSide : mostMillimetres);
    };
    if (!isInRange(size.width) || !isInRange(size.height)) {
        throw UsageError(
            fmt::format("--size must be WxH with sides from 1 to {}, or such as 85x60mm with sides "
                        "from 1 to {} mm, not {}",
                        maxPictureSide, mostMillimetres, inQuotes(text)));
    }
    ExportRequest request{.pixels = {static_cast<int>(size.width), static_cast<int>(size.height)}};
    if (!unit.empty()) request.printAt(size);
    return request;
}

bool isProjectPath(std::string_view path) {
    return extensionOf(path) == ".strata";
}

bool needsScene(std::string_view path) {
    return isPicturePath(path) || isRegionsPath(path);
}

/// Whether a data format has room for only two or three coordinates.
bool holdsDrawing(std::string_view path) {
    const DataFormat* format = dataFormatOf(path);
    return format != nullptr && format->content == DataFormat::Content::GraphAndDrawing;
}

Selection selectionOf(const PictureArguments& arguments, const Dataset& dataset) {
    std::set<Vertex> vertices;
    for (const std::string& name : arguments.highlights)
        vertices.insert(vertexCalled(dataset, name, "--highlight"));
    const bool isReversed =
        vertices.size() == 2 &&
        vertexCalled(dataset, arguments.highlights.front(), "--highlight") != *vertices.begin();
    return {.nodes = {vertices.begin(), vertices.end()}, .isReversed = isReversed};
}

ExportRequest pictureRequest(const PictureArguments& arguments, const Scene& scene,
                             const Settings& savedView) {
    ExportRequest request = requestOfSize(arguments.size);
    request.isTransparent = arguments.isTransparent;
    request.keepsVectors = arguments.keepsVectors;
    const std::optional<SavedView> saved =
        arguments.camera.empty() ? savedViewIn(savedView) : parseView(arguments.camera);
    const bool showsView = arguments.showsSavedView || !arguments.camera.empty();
    if (showsView && !saved)
        throw UsageError(
            "--view needs a project that was saved in the window, with its layout kept");
    if (showsView) request.view = saved->view;
    request.extent = arguments.isSheet ? Extent::LevelSheet
                     : showsView       ? Extent::View
                                       : Extent::WholeGraph;
    request.view.level = arguments.level.value_or(request.view.level);
    if (!arguments.focus.empty()) {
        const Vertex focus = vertexCalled(scene.look().dataset(), arguments.focus, "--focus");
        request.focus = inSpace(scene.balls(0).centres[focus]);
    }
    if (scene.isSolid()) {
        constexpr double degree = std::numbers::pi / 180;
        const Camera usual = saved ? saved->view.camera : Camera::oblique();
        request.view.camera.yaw = arguments.yaw ? *arguments.yaw * degree : usual.yaw;
        request.view.camera.pitch = arguments.pitch ? *arguments.pitch * degree : usual.pitch;
    }
    if (arguments.zoom && !arguments.isSheet) {
        if (!showsView) request.view = wholeView(scene, request);
        request.view.camera.target = request.focus.value_or(request.view.camera.target);
        request.view.camera.zoom *= *arguments.zoom;
        request.extent = Extent::View;
    }
    return request;
}

/// How many levels there are depends on the communities, which a script cannot know. So any level
/// that a graph of this size could have shows the top one.
void checkLevel(std::size_t level, const Hierarchy& hierarchy) {
    const std::size_t top = hierarchy.topLevel();
    if (level <= top) return;
    if (static_cast<double>(level) > std::log10(hierarchy.graph(0).vertexCount()) + 1)
        throw UsageError(
            fmt::format("--level must be from 0 to {} for this graph, not {}", top, level));
    tell(fmt::format("note: the top level is {}, so that is shown", top));
}

/// Pictures and projects need few enough dimensions to look at.
void writeViews(const LayoutArguments& arguments, Project project, const Style& style) {
    const Progress& progress = terminalProgress();
    const bool isFresh = project.view.empty();  // a saved project has its projection
    if (needsProjection(project.snapshot) && isFresh)
        project.snapshot = projected(project.snapshot, 2, progress);
    for (const std::string& path : arguments.outputs) {
        if (isProjectPath(path)) writeProject(path, project, progress);
    }
    if (std::ranges::none_of(arguments.outputs, needsScene)) return;
    const Scene scene(project.dataset, project.snapshot, style,
                      selectionOf(arguments.picture, project.dataset), progress);
    if (style.outlines == Outlines::Regions && scene.outlines() != Outlines::Regions)
        tell("note: no regions are drawn, since they need aggregates and two dimensions");
    const ExportRequest request = pictureRequest(arguments.picture, scene, project.view);
    std::string note;
    for (const std::string& path : arguments.outputs) {
        if (isRegionsPath(path)) exportRegions(path, scene, progress);
        if (isPicturePath(path)) note = exportPicture(path, scene, request, progress);
    }
    if (!note.empty()) tell("note: " + note);
}

}  // namespace

double pageShapeOf(const LayoutArguments& arguments) {
    if (!arguments.picture.camera.empty()) return LayoutRequest{}.pageShape;  // as in the window
    const PixelSize size = requestOfSize(arguments.picture.size).pixels;
    return 1.0 * size.width / size.height;
}

void checkOutputs(const LayoutArguments& arguments) {
    requestOfSize(arguments.picture.size);
    std::vector<std::string> paths = arguments.outputs;
    for (const std::string& path : paths) {
        if (!needsScene(path) && !isProjectPath(path) && dataFormatOf(path) == nullptr) {
            throw UsageError(
                fmt::format("{}: the name must end in {}, .png, .svg, .pdf, .geojson or .strata",
                            path, joined(dataExtensions())));
        }
    }
    if (arguments.dimension.value_or(2) != 2 && std::ranges::any_of(paths, isRegionsPath))
        throw UsageError("a .geojson file holds regions, which need two dimensions");
    if (!arguments.levelsFile.empty()) paths.push_back(arguments.levelsFile);
    if (!arguments.traceFile.empty()) paths.push_back(arguments.traceFile);
    if (!arguments.edgesFile.empty()) paths.push_back(arguments.edgesFile);
    if (!arguments.picture.camera.empty()) parseView(arguments.picture.camera);
    if (paths.empty()) throw UsageError("there is nothing to write: add -o FILE");
    std::ranges::for_each(paths, checkWritable);
}

void writeOutputs(const LayoutArguments& arguments, const Project& project,
                  std::span<const TracePoint> trace) {
    const Progress& progress = terminalProgress();
    const Snapshot& snapshot = project.snapshot;
    if (arguments.picture.level) checkLevel(*arguments.picture.level, *snapshot.hierarchy);
    const Style style = styleTable().read(project.appearance);
    const auto isView = [](const std::string& path) {
        return needsScene(path) || isProjectPath(path);
    };
    const bool writesData = !std::ranges::all_of(arguments.outputs, isView);
    const Dataset present = writesData || !arguments.edgesFile.empty()
                                ? measuredDuring(project.dataset, style.span(), progress)
                                : Dataset{};
    if (!arguments.edgesFile.empty()) writeEdgeCsv(arguments.edgesFile, present, progress);
    if (writesData) {
        const std::vector<std::uint32_t> colours = vertexColours(project.dataset, snapshot, style);
        const bool projects =
            snapshot.dimension() > 3 && std::ranges::any_of(arguments.outputs, holdsDrawing);
        const Snapshot drawing = projects ? projected(snapshot, 2, progress) : snapshot;
        for (const std::string& path : arguments.outputs) {
            if (!isView(path))
                exportData(path, {present, holdsDrawing(path) ? &drawing : &snapshot, colours},
                           progress);
        }
    }
    if (!arguments.levelsFile.empty())
        writeLevelsCsv(arguments.levelsFile, project.dataset, snapshot, progress);
    if (!arguments.traceFile.empty()) writeTraceCsv(arguments.traceFile, trace);
    if (std::ranges::any_of(arguments.outputs, isView)) writeViews(arguments, project, style);
}

}  // namespace strata
