#include <algorithm>
#include <cmath>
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
#include "core/io/bytes/output_file.h"
#include "core/io/writers/writers.h"
#include "core/layout/projection.h"
#include "core/scene/view_settings.h"
#include "core/support/named.h"
#include "core/support/text.h"
#include "core/workflow/idle_options.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/picture_request.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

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

/// Such as "out/figure-Close-up.png", with a number if the name is `taken` already.
std::string pathForView(const std::string& path, const std::string& name,
                        std::set<std::string>& taken) {
    std::string plain = oneLine(name, 40);
    std::ranges::replace_if(
        plain,
        [](char letter) {
            return std::string_view(" /\\:*?\"<>|.").find(letter) != std::string_view::npos;
        },
        '-');
    const std::size_t dot = path.rfind('.');
    for (int number = 1;; ++number) {
        std::string own =
            fmt::format("{}-{}{}{}", path.substr(0, dot), plain,
                        number > 1 ? fmt::format("-{}", number) : "", path.substr(dot));
        if (taken.insert(lowerCase(own)).second) return own;
    }
}

void writeEachView(const Map& map, const Job& job, const Progress& progress) {
    std::set<std::string> taken;
    for (const NamedView& view : map.document.namedViews) {
        Job own{.appearance = job.appearance, .styleFile = job.styleFile, .framing = job.framing};
        own.framing.namedView = view.name;
        for (const std::string& path : job.outputs.files) {
            if (isPicturePath(path))
                own.outputs.files.push_back(pathForView(path, view.name, taken));
        }
        saveRestyled(map, own, progress);
    }
}

Scene sceneOf(const Job::Framing& framing, const Document& document, const Progress& progress) {
    return {document.dataset, viewable(document.snapshot, progress), document.style,
            selectionOf(framing, document), progress};
}

void keepAsView(const Job& job, Document& document, const Progress& progress) {
    const Scene scene = sceneOf(job.framing, document, progress);
    const ExportRequest request = pictureRequest(job.framing, scene, document);
    const View view = viewOf(scene, request);
    keepView(document.namedViews,
             namedViewOf(job.outputs.savedViewName, scene,
                         {view, view.level == 0, request.extent != Extent::View},
                         selectionOf(job.framing, document)));
}

/// Pictures and projects need few enough dimensions to look at.
void writeViews(const Job& job, Map map, const Progress& progress) {
    Document& document = map.document;
    const bool isFresh = document.view.empty();  // a saved project has its projection
    if (needsProjection(document.snapshot) && isFresh)
        document.snapshot = projected(document.snapshot, 2, progress);
    if (!job.outputs.savedViewName.empty()) keepAsView(job, document, progress);
    std::vector<std::string> paths;
    for (const std::string& path : job.outputs.files) {
        if (isProjectPath(path)) writeProject(path, document, progress);
        if (needsScene(path) && !(job.outputs.hasAllViews && isPicturePath(path)))
            paths.push_back(path);
    }
    if (job.outputs.hasAllViews) writeEachView(map, job, progress);
    if (paths.empty()) return;

    const Scene scene(document.dataset, document.snapshot, document.style,
                      selectionOf(job.framing, document), progress);
    if (document.style.outlines == Outlines::Regions && scene.outlines() != Outlines::Regions)
        progress.note(
            "no regions are drawn, since they need two dimensions and a component that is not "
            "tiny");
    for (const std::string& note : notesOnIdleOptions(job, scene)) progress.note(note);
    const ExportRequest request = pictureRequest(job.framing, scene, document);
    std::string note;
    for (const std::string& path : paths) {
        if (isRegionsPath(path)) exportRegions(path, scene, progress);
        if (isPagePath(path))
            progress.note(exportPage(path, scene,
                                     pageContentOf(document, job.outputs.pageOmissions, progress),
                                     progress));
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
    if (!job.outputs.savedViewName.empty() &&
        std::ranges::none_of(
            paths, [](const std::string& path) { return isProjectPath(path) || isPagePath(path); }))
        throw UsageError("--save-view needs a .strata file to write", "save-view");
    if (job.outputs.hasAllViews && std::ranges::none_of(paths, isPicturePath))
        throw UsageError("--all-views needs a picture to write", "all-views");
    if (job.placing.dimension.value_or(2) != 2) refuseRegions(paths);
    if (!job.framing.camera.empty()) parseView(job.framing.camera);
    std::ranges::for_each(job.outputs.all(), checkWritable);
    checkOutputsDiffer(job.outputs);
}

void checkOutputs(const Job& job, const Document& document, std::span<const InputFile> inputs,
                  const LayoutRequest* request) {
    checkInputsSurvive(inputs, job.outputs, &document);
    const Job::Framing& framing = job.framing;
    checkSelection(framing, document);
    if (!framing.focus.empty()) vertexCalled(document.dataset, framing.focus, "--focus");
    if (job.outputs.hasAllViews && document.namedViews.empty() && job.outputs.savedViewName.empty())
        throw UsageError("--all-views needs a project with named views", "all-views");
    for (const std::string& name : job.outputs.pageOmissions) {
        if (document.dataset.attribute(name) == nullptr)
            throw UsageError(
                unknownNameMessage("column", name, namesOf(document.dataset.attributes)),
                "page-without");
    }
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
    if (std::ranges::any_of(job.outputs.files, isView))
        writeViews(job, {.document = document, .inputs = map.inputs}, progress);
}

PageContent pageContentOf(const Document& document, std::vector<std::string> omittedColumns,
                          const Progress& progress) {
    PageContent content{.omittedColumns = std::move(omittedColumns)};
    for (const NamedView& view : document.namedViews) {
        Document own = document;
        own.style = view.style;
        provideMeasures(own, progress);
        const Snapshot snapshot = viewable(own.snapshot, progress);
        content.views.push_back(
            {view.name,
             std::make_shared<const Scene>(own.dataset, snapshot, own.style, Selection{}, progress),
             viewIn(view, own.dataset, snapshot),
             withPath(selectionIn(view, own.dataset, *snapshot.hierarchy), own.dataset,
                      own.style.span())});
    }
    return content;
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
    const Scene scene = sceneOf(job.framing, document, progress);
    const ExportRequest request = pictureRequest(job.framing, scene, document);
    DrawnMap drawn{composePicture(scene, request, {}, progress), viewOf(scene, request)};
    if (!request.keepsVectors) embedDenseLayers(drawn.picture, request.pixels, progress);
    return drawn;
}

}  // namespace strata
