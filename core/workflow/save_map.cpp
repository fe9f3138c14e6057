#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include <fmt/format.h>

#include "core/document/group_tables.h"
#include "core/document/measuring.h"
#include "core/document/projects/project_file.h"
#include "core/document/style_file.h"
#include "core/export/dense_layers.h"
#include "core/export/export_picture.h"
#include "core/export/export_regions.h"
#include "core/export/page/export_page.h"
#include "core/export/paper.h"
#include "core/io/bytes/output_file.h"
#include "core/io/writers/writers.h"
#include "core/layout/projection.h"
#include "core/scene/view_settings.h"
#include "core/support/text.h"
#include "core/workflow/idle_options.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

/// WxH in pixels, or with a unit of length after it.
ExportRequest requestOfSize(std::string_view text) {
    if (text.empty()) return {};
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
                        maxPictureSide, mostMillimetres, inQuotes(text)),
            "size");
    }
    ExportRequest request{.pixels = {static_cast<int>(size.width), static_cast<int>(size.height)}};
    if (!unit.empty()) request.printAt(size);
    return request;
}

bool isProjectPath(std::string_view path) {
    return extensionOf(path) == ".strata";
}

bool needsScene(std::string_view path) {
    return isPicturePath(path) || isPagePath(path) || isRegionsPath(path);
}

/// Whether a data format has room for only two or three coordinates.
bool holdsDrawing(std::string_view path) {
    const DataFormat* format = dataFormatOf(path);
    return format != nullptr && format->content == DataFormat::Content::GraphAndDrawing;
}

void refuseRegions(std::span<const std::string> paths) {
    if (std::ranges::any_of(paths, isRegionsPath))
        throw UsageError("a .geojson file holds regions, which need two dimensions");
}

/// In rising order.
std::vector<Vertex> verticesCalled(const Dataset& dataset, std::span<const std::string> names,
                                   const char* flag) {
    std::set<Vertex> vertices;
    for (const std::string& name : names) vertices.insert(vertexCalled(dataset, name, flag));
    return {vertices.begin(), vertices.end()};
}

Selection selectionOf(const Job::Framing& framing, const Document& document) {
    const Dataset& dataset = document.dataset;
    Selection all{.nodes = verticesCalled(dataset, framing.highlights, "--highlight")};
    all.isReversed = all.nodes.size() == 2 && vertexCalled(dataset, framing.highlights.front(),
                                                           "--highlight") != all.nodes[0];
    const auto addReached = [&](std::span<const std::string> names, const char* flag,
                                Follow follow) {
        if (names.empty()) return;
        const Selection more = selectionReached(dataset, document.style.span(),
                                                verticesCalled(dataset, names, flag), follow);
        for (const auto list : {&Selection::nodes, &Selection::edges})
            std::ranges::set_union(std::exchange(all.*list, {}), more.*list,
                                   std::back_inserter(all.*list));
    };
    addReached(framing.downstreamOf, "--highlight-downstream", Follow::Out);
    addReached(framing.upstreamOf, "--highlight-upstream", Follow::In);
    return all;
}

ExportRequest pictureRequest(const Job::Framing& framing, const Scene& scene,
                             const Settings& savedView) {
    ExportRequest request = requestOfSize(framing.size);
    request.isTransparent = framing.isTransparent;
    request.keepsVectors = framing.keepsVectors;
    request.animation = framing.animation;
    request.frameCount = framing.frameCount;
    const std::optional<SavedView> saved =
        framing.camera.empty() ? savedViewIn(savedView) : parseView(framing.camera);
    const bool showsView = saved && (framing.showsSavedView || !framing.camera.empty());
    if (showsView) request.view = saved->view;
    request.extent = framing.isSheet ? Extent::LevelSheet
                     : showsView     ? Extent::View
                                     : Extent::WholeGraph;
    request.view.level = framing.level.value_or(request.view.level);
    if (!framing.focus.empty()) {
        const Vertex focus = vertexCalled(scene.look().dataset(), framing.focus, "--focus");
        request.focus = inSpace(scene.balls(0).centres[focus]);
    }
    if (scene.isSolid()) {
        constexpr double degree = std::numbers::pi / 180;
        const Camera usual = saved ? saved->view.camera : Camera::oblique();
        request.view.camera.yaw = framing.yaw ? *framing.yaw * degree : usual.yaw;
        request.view.camera.pitch = framing.pitch ? *framing.pitch * degree : usual.pitch;
    }
    if (framing.zoom && !framing.isSheet) {
        if (!showsView) request.view = wholeView(scene, request);
        request.view.camera.target = request.focus.value_or(request.view.camera.target);
        request.view.camera.zoom *= *framing.zoom;
        request.extent = Extent::View;
    }
    return request;
}

/// How many levels there are depends on the communities, which a script cannot know. So any level
/// that a graph of this size could have shows the top one.
void checkLevel(std::size_t level, const Hierarchy& hierarchy, const Progress& progress) {
    const std::size_t top = hierarchy.topLevel();
    if (level <= top) return;
    if (static_cast<double>(level) > std::log10(hierarchy.graph(0).vertexCount()) + 1)
        throw UsageError(
            fmt::format("--level must be from 0 to {} for this graph, not {}", top, level),
            "level");
    progress.note(fmt::format("the top level is {}, so that is shown", top));
}

/// Pictures and projects need few enough dimensions to look at.
void writeViews(const Job& job, Document document, const Progress& progress) {
    const Style& style = document.style;
    const bool isFresh = document.view.empty();  // a saved project has its projection
    if (needsProjection(document.snapshot) && isFresh)
        document.snapshot = projected(document.snapshot, 2, progress);
    for (const std::string& path : job.outputs.files) {
        if (isProjectPath(path)) writeProject(path, document, progress);
    }
    if (std::ranges::none_of(job.outputs.files, needsScene)) return;
    const Scene scene(document.dataset, document.snapshot, style,
                      selectionOf(job.framing, document), progress);
    if (style.outlines == Outlines::Regions && scene.outlines() != Outlines::Regions)
        progress.note(
            "no regions are drawn, since they need two dimensions and a component that is not "
            "tiny");
    for (const std::string& note : notesOnIdleOptions(job, scene)) progress.note(note);
    const ExportRequest request = pictureRequest(job.framing, scene, document.view);
    std::string note;
    for (const std::string& path : job.outputs.files) {
        if (isRegionsPath(path)) exportRegions(path, scene, progress);
        if (isPagePath(path)) progress.note(exportPage(path, scene, progress));
        ExportRequest sized = request;
        if (isAnimationPath(path) && job.framing.size.empty()) sized.pixels = {800, 800};
        if (isPicturePath(path)) note = exportPicture(path, scene, sized, progress);
    }
    progress.note(note);
}

void writeGroupTables(const Job::Outputs& outputs, const Document& document,
                      const Progress& progress) {
    if (!outputs.groupsFile.empty())
        writeFile(outputs.groupsFile, csvOf(groupRowsOf(document, progress)));
    if (outputs.mixingFile.empty()) return;
    const MixingTable table = mixingTableOf(document, progress);
    if (!table.listsAllPairs())
        progress.note("there are " + counted(table.names.size(), "group") +
                      ", so the mixing table lists only the pairs that have ties");
    writeFile(outputs.mixingFile, csvOf(table));
}

}  // namespace

double pageShapeOf(const Job::Framing& framing) {
    if (!framing.camera.empty()) return LayoutRequest{}.pageShape;  // as in the window
    const PixelSize size = requestOfSize(framing.size).pixels;
    return 1.0 * size.width / size.height;
}

void checkOutputs(const Job& job) {
    requestOfSize(job.framing.size);
    const std::vector<std::string>& paths = job.outputs.files;
    for (const std::string& path : paths) {
        if (!needsScene(path) && !isProjectPath(path) && dataFormatOf(path) == nullptr) {
            throw UsageError(fmt::format(
                "{}: the name must end in {}, .png, .svg, .pdf, .gif, .html, .geojson or .strata",
                path, joined(dataExtensions())));
        }
    }
    if (job.placing.dimension.value_or(2) != 2) refuseRegions(paths);
    if (!job.framing.camera.empty()) parseView(job.framing.camera);
    std::ranges::for_each(job.outputs.all(), checkWritable);
    checkOutputsDiffer(job.outputs);
}

void checkOutputs(const Job& job, const Document& document, std::span<const InputFile> inputs,
                  const LayoutRequest* request) {
    checkInputsSurvive(inputs, job.outputs, &document);
    const Job::Framing& framing = job.framing;
    selectionOf(framing, document);
    if (!framing.focus.empty()) vertexCalled(document.dataset, framing.focus, "--focus");
    const std::vector<std::string>& paths = job.outputs.files;
    if (framing.showsSavedView && framing.camera.empty() &&
        std::ranges::any_of(paths, needsScene) &&
        (request != nullptr || !savedViewIn(document.view)))
        throw UsageError(
            "--view needs a project that was saved in the window, with its layout kept", "view");
    const Snapshot& kept = document.snapshot;
    const bool isFlat = request != nullptr  ? request->dimension == 2
                        : kept.isComplete() ? kept.dimension() == 2 && !kept.embedding
                                            : !document.dataset.positions ||
                                                  document.dataset.positions->columns() == 2;
    if (!isFlat) refuseRegions(paths);
}

void saveMap(const Map& map, const Job& job, const Progress& progress) {
    Document document = map.document;
    provideMeasures(document, progress);
    const Snapshot& snapshot = document.snapshot;
    checkOutputs(job, document, map.inputs, nullptr);
    if (job.framing.level) checkLevel(*job.framing.level, *snapshot.hierarchy, progress);
    const Style& style = document.style;
    const auto isView = [](const std::string& path) {
        return needsScene(path) || isProjectPath(path);
    };
    const bool writesData = !std::ranges::all_of(job.outputs.files, isView);
    const Dataset present = writesData || !job.outputs.edgesFile.empty()
                                ? datasetInSpan(document, progress)
                                : Dataset{};
    if (!job.outputs.edgesFile.empty())
        writeEdgeCsv(job.outputs.edgesFile, present, progress, bendsIn(snapshot));
    if (writesData) {
        const std::vector<std::uint32_t> colours = vertexColours(document.dataset, snapshot, style);
        const bool projects =
            snapshot.dimension() > 3 && std::ranges::any_of(job.outputs.files, holdsDrawing);
        const Snapshot drawing = projects ? projected(snapshot, 2, progress) : snapshot;
        for (const std::string& path : job.outputs.files) {
            if (!isView(path))
                exportData(path,
                           {present, holdsDrawing(path) ? &drawing : &snapshot, colours,
                            style.span().column},
                           progress);
        }
    }
    if (!job.outputs.levelsFile.empty())
        writeLevelsCsv(job.outputs.levelsFile, document.dataset, snapshot, progress);
    writeGroupTables(job.outputs, document, progress);
    if (!job.outputs.styleFile.empty()) writeStyle(job.outputs.styleFile, style);
    if (!job.outputs.traceFile.empty()) writeTraceCsv(job.outputs.traceFile, map.trace);
    if (std::ranges::any_of(job.outputs.files, isView)) writeViews(job, document, progress);
}

void saveRestyled(Map map, const Job& job, const Progress& progress) {
    checkJob(job, true);
    restyle(map.document, job, progress);
    saveMap(map, job, progress);
}

DrawnMap drawRestyled(Map map, const Job& job, const Progress& progress) {
    Document& document = map.document;
    checkJob(job, true);
    restyle(document, job, progress);
    if (job.framing.level) checkLevel(*job.framing.level, *document.snapshot.hierarchy, progress);
    const Scene scene(document.dataset, viewable(document.snapshot, progress), document.style,
                      selectionOf(job.framing, document), progress);
    const ExportRequest request = pictureRequest(job.framing, scene, document.view);
    DrawnMap drawn{composePicture(scene, request, {}, progress), viewOf(scene, request)};
    if (!request.keepsVectors) embedDenseLayers(drawn.picture, request.pixels, progress);
    return drawn;
}

}  // namespace strata
