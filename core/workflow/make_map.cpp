#include <algorithm>
#include <filesystem>

#include "core/document/earlier_layout.h"
#include "core/document/given_places.h"
#include "core/document/measuring.h"
#include "core/document/style_file.h"
#include "core/layout/method.h"
#include "core/layout/projection.h"
#include "core/metrics/vertex_measures.h"
#include "core/platform/paths.h"
#include "core/scene/look/look.h"
#include "core/scene/look/style_checks.h"
#include "core/support/named.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/picture_request.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

bool namesFile(const std::string& init) {
    const std::vector<std::string> names = namesOf(methods());
    if (init.empty() || init == "random" || init == "input" || std::ranges::count(names, init) > 0)
        return false;
    return init.find_first_of("./") != std::string::npos ||
           std::filesystem::exists(platform::pathOf(init));
}

/// The job's request, with `saved` for whatever it does not set.
LayoutRequest makeRequest(const Job& job, const LayoutRequest& saved) {
    const Job::Placing& placing = job.placing;
    LayoutRequest request{
        .method = placing.method.empty() ? saved.method : placing.method,
        .settings = parseSettings(placing.assignments),
        .dimension = placing.dimension.value_or(saved.dimension),
        .seed = placing.seed.value_or(saved.seed),
        .init = namesFile(placing.init) || placing.init == "input" ? "" : placing.init,
        .pageShape = pageShapeOf(job.framing)};
    if (request.settings.contains("root") && findMethod(request.method).name == "auto")
        request.method = "tree";
    const Method& method = findMethod(request.method);
    if (!placing.preset.empty()) {
        const Preset& preset = findNamed(method.presets, placing.preset, "preset");
        request.settings.insert(preset.settings.begin(), preset.settings.end());
    } else if (placing.method.empty() && request.method == saved.method) {
        request.settings.insert(saved.settings.begin(), saved.settings.end());
    }
    checkRequest(request);
    return request;
}

Snapshot givenLayout(const Document& document, const Progress& progress) {
    if (document.snapshot.isComplete()) return document.snapshot;
    if (!document.dataset.positions)
        throw InputError(
            document.dataset.name, 0,
            "the file has no positions to keep or to start from; --x and --y name their columns",
            "x");
    return snapshotOfInput(document.dataset, progress);
}

/// Absent if the positions are to be kept.
std::optional<LayoutRequest> requestFor(const Job& job, Document& document,
                                        const Progress& progress) {
    const Job::Placing& placing = job.placing;
    if (placing.keepsPositions && placing.asksForLayout())
        throw UsageError("--keep computes no layout, so it takes no method, settings or start",
                         "keep");
    if (placing.keepsPositions || (document.snapshot.isComplete() && !placing.asksForLayout()))
        return std::nullopt;

    LayoutRequest request = makeRequest(job, document.request);
    const auto ownPins = document.snapshot.isComplete() ? nullptr : pinsOf(document.dataset);
    const bool followsOwnPins = ownPins && placing.init.empty() &&
                                placing.dimension.value_or(document.dataset.positions->columns()) ==
                                    document.dataset.positions->columns();
    if (placing.init == "input" || followsOwnPins) {
        request.start =
            std::make_shared<const Points>(givenLayout(document, progress).coordinates());
        request.pins = ownPins ? ownPins : document.request.pins;
    } else if (namesFile(placing.init)) {
        const std::string changes =
            continueFrom(readEarlierLayout(placing.init, document.dataset, progress),
                         document.dataset, request, progress);
        progress.note(changes);
    }
    if (request.pins) {
        const auto count = static_cast<std::size_t>(std::ranges::count(*request.pins, 1));
        progress.note(counted(count, "pinned vertex", "pinned vertices") + " held in place");
    } else if (ownPins) {
        progress.note("the file's pins are not used with another start or dimension");
    }
    if (document.dataset.positions && !request.start && !document.snapshot.isComplete())
        progress.note(
            "the data gives places, which this layout does not use; --keep draws the vertices "
            "there");
    if (request.start && !placing.dimension) request.dimension = request.start->columns();
    return request;
}

}  // namespace

void checkJob(const Job& job, bool mayBeProject) {
    const Job::Placing& placing = job.placing;
    if (!mayBeProject) makeRequest(job, {});
    checkSettings(job.appearance, styleTable().parameters());
    checkStyle(styleTable().read(job.appearance));
    checkOutputs(job);
    if (placing.xColumn.empty() != placing.yColumn.empty())
        throw UsageError("--x and --y go together", "x");
    if (!placing.xColumn.empty() && !placing.keepsPositions && placing.init != "input")
        throw UsageError("--x and --y need --keep, or --init input", "x");
}

Document readyToShow(Opened opened, const Progress& progress) {
    Document& document = opened.document;
    checkStyle(document.style);
    if (!opened.isProjectFile) document.style = withOwnLook(document.style, document.dataset);
    if (!document.snapshot.hierarchy && document.dataset.positions)
        return atGivenPlaces(std::move(document), progress);
    if (document.snapshot.isComplete() && document.snapshot.dimension() > 3)
        document.snapshot = projected(document.snapshot, 2, progress);
    return std::move(document);
}

void restyle(Document& document, const Job& job, const Progress& progress) {
    if (!job.framing.namedView.empty())
        document.style = viewNamed(document, job.framing.namedView).style;
    if (!job.styleFile.empty()) document.style = styleFromFile(job.styleFile, document, progress);
    const std::vector<std::string> saved = document.style.attributes();
    Settings settings = job.appearance;
    settings.merge(styleTable().write(document.style));
    document.style = styleTable().read(settings);
    for (const std::string& name : document.measures) {
        if (isMeasureName(name)) provideColumn(document, name, progress);
    }
    for (const std::string& name : job.attributes) provideColumn(document, name, progress);
    for (const std::string& name : document.style.attributes()) {
        if (document.dataset.attribute(name) == nullptr && !isMeasureName(name) &&
            std::ranges::count(saved, name) > 0) {
            progress.note("the appearance names the column " + inQuotes(name) + ", which is gone");
        } else {
            provideColumn(document, name, progress);
        }
    }
    checkApplies(job.appearance, document.style, document.dataset);
    progress.note(remarkOn(document.style.span(), document.dataset));
}

Map makeMap(Opened opened, const Job& job, const Progress& progress) {
    Document& document = opened.document;
    if (const Job::Placing& placing = job.placing; !placing.xColumn.empty()) {
        placeByColumns(document, placing.xColumn, placing.yColumn, progress);
        document.snapshot = {};
        document.view.clear();
    }
    if (opened.hasOtherGroups && !job.placing.keepsPositions && job.placing.init != "input")
        document.snapshot = {};
    // Before restyle(), since a start from a file decides the communities that a measure may need.
    std::optional<LayoutRequest> request = requestFor(job, document, progress);
    if (request && !request->start && document.inheritsLevels())
        document.dataset.setHierarchy(nullptr);
    if (!opened.isProjectFile) document.style = withOwnLook({}, document.dataset);
    restyle(document, job, progress);
    if (namesFile(job.placing.init))
        opened.inputs.push_back(inputFile(InputFile::Role::Start, job.placing.init));
    checkOutputs(job, document, opened.inputs, request ? &*request : nullptr);
    if (!request) {
        if (!document.snapshot.isComplete() && job.placing.xColumn.empty())
            document.layoutOrigin = LayoutOrigin::Input;
        document.snapshot = givenLayout(document, progress);
        return {
            .document = std::move(document), .ending = "positions kept", .inputs = opened.inputs};
    }
    document.request = *request;
    const Stopwatch watch;
    request = document.informed(*request, progress);
    const double groupingSeconds = watch.seconds();
    Layout layout = layOut(document.dataset.graph, *request, progress);
    if (document.dataset.groupRequest != GroupRequest{})
        layout.times.insert(layout.times.begin(), {"groups", groupingSeconds});
    for (const std::string& note : layout.notes) progress.note(note);
    document.snapshot = layout.snapshot;
    if (document.adoptLevels()) {
        provideMeasures(document, progress);
        for (const std::string& name : job.attributes) provideColumn(document, name, progress);
    }
    document.layoutOrigin =
        request->start || !request->init.empty() ? LayoutOrigin::Unknown : LayoutOrigin::Request;
    document.view.clear();
    const std::string ending = findMethod(request->method).name + ' ' + layout.ending;
    return {std::move(document), std::move(layout.trace), ending, std::move(layout.times),
            opened.inputs};
}

std::vector<std::string> namesOnLevel(const Document& document, std::size_t level,
                                      const Progress& progress) {
    const auto& hierarchy = document.snapshot.hierarchy;
    const Names names(document.dataset, hierarchy, document.style, progress);
    std::vector<std::string> all(hierarchy->graph(level).vertexCount());
    for (Vertex v = 0; v < all.size(); ++v) all[v] = names.inFull({level, v});
    return all;
}

}  // namespace strata
