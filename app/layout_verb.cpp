#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "app/layout_outputs.h"
#include "app/terminal.h"
#include "app/verbs.h"
#include "core/io/drawn_fields.h"
#include "core/io/earlier_layout.h"
#include "core/layout/method.h"
#include "core/metrics/vertex_measures.h"
#include "core/platform/memory.h"
#include "core/scene/look/look.h"
#include "core/support/named.h"
#include "core/support/parallel.h"
#include "core/support/stopwatch.h"

namespace strata {
namespace {

bool namesFile(const std::string& init) {
    const std::vector<std::string> names = namesOf(methods());
    if (init.empty() || init == "random" || init == "input" || std::ranges::count(names, init) > 0)
        return false;
    return init.find_first_of("./") != std::string::npos || std::filesystem::exists(init);
}

/// What the arguments say, and where they are silent what `saved` does.
LayoutRequest makeRequest(const LayoutArguments& arguments, const LayoutRequest& saved) {
    LayoutRequest request{
        .method = arguments.method.empty() ? saved.method : arguments.method,
        .settings = parseSettings(arguments.assignments),
        .dimension = arguments.dimension.value_or(saved.dimension),
        .seed = arguments.seed.value_or(saved.seed),
        .init = namesFile(arguments.init) || arguments.init == "input" ? "" : arguments.init,
        .pageShape = pageShapeOf(arguments)};
    const Method& method = findMethod(request.method);
    if (!arguments.preset.empty()) {
        const Preset& preset = findNamed(method.presets, arguments.preset, "preset");
        request.settings.insert(preset.settings.begin(), preset.settings.end());
    } else if (arguments.method.empty()) {
        request.settings.insert(saved.settings.begin(), saved.settings.end());
    }
    checkRequest(request);
    return request;
}

void chooseAppearance(const LayoutArguments& arguments, Opened& opened) {
    Project& project = opened.project;
    if (!opened.isProjectFile)
        project.appearance = styleTable().write(withOwnLook({}, project.dataset));
    Settings settings = arguments.styleSettings;
    settings.merge(project.appearance);
    const Style style = styleTable().read(settings);
    project.appearance = styleTable().write(style);
    std::vector<std::string> names = style.attributes();
    names.insert(names.begin(), arguments.attributes.begin(), arguments.attributes.end());
    for (const std::string& name : names) {
        if (const std::string remark = provideAttribute(project.dataset, name, terminalProgress());
            !remark.empty())
            tell(remark);
    }
    checkApplies(arguments.styleSettings, style, project.dataset);
}

Snapshot givenLayout(const LayoutArguments& arguments, const Project& project) {
    if (project.snapshot.isComplete()) return project.snapshot;
    if (!project.dataset.positions)
        throw InputError(
            arguments.input.path, 0,
            "the file has no positions to keep or to start from; --x and --y name their columns");
    return snapshotOfInput(project.dataset, terminalProgress());
}

bool asksForLayout(const LayoutArguments& arguments) {
    return !arguments.method.empty() || !arguments.preset.empty() ||
           !arguments.assignments.empty() || !arguments.init.empty() || arguments.dimension ||
           arguments.seed;
}

void placeByColumns(const LayoutArguments& arguments, Project& project) {
    Dataset& dataset = project.dataset;
    for (const std::string& name : {arguments.xColumn, arguments.yColumn})
        provideAttribute(dataset, name, terminalProgress());
    std::vector<std::string> notes;
    dataset.positions = positionsFrom(*dataset.attribute(arguments.xColumn),
                                      *dataset.attribute(arguments.yColumn), *dataset.graph, notes);
    for (const std::string& note : notes) {
        if (std::ranges::count(dataset.notes, note) == 0) tell("note: " + note);
    }
    project.snapshot = {};
    project.view.clear();
}

/// Absent if the positions are to be kept.
std::optional<LayoutRequest> requestFor(const LayoutArguments& arguments, const Project& project) {
    if (arguments.keepsPositions && asksForLayout(arguments))
        throw UsageError("--keep computes no layout, so it takes no method, settings or start");
    if (arguments.keepsPositions || (project.snapshot.isComplete() && !asksForLayout(arguments)))
        return std::nullopt;

    LayoutRequest request = makeRequest(arguments, project.request);
    const auto ownPins = project.snapshot.isComplete() ? nullptr : pinsOf(project.dataset);
    const bool followsOwnPins =
        ownPins && arguments.init.empty() &&
        arguments.dimension.value_or(project.dataset.positions->columns()) ==
            project.dataset.positions->columns();
    if (arguments.init == "input" || followsOwnPins) {
        request.start =
            std::make_shared<const Points>(givenLayout(arguments, project).coordinates());
        request.pins = ownPins ? ownPins : project.request.pins;
    } else if (namesFile(arguments.init)) {
        const std::string changes =
            continueFrom(readEarlierLayout(arguments.init, project.dataset, terminalProgress()),
                         project.dataset.graph, request, terminalProgress());
        if (!changes.empty()) tell("note: " + changes);
    }
    if (request.pins) {
        const auto count = static_cast<std::size_t>(std::ranges::count(*request.pins, 1));
        tell("note: " + counted(count, "pinned vertex", "pinned vertices") + " held in place");
    } else if (ownPins) {
        tell("note: the file's pins are not used with another start or dimension");
    }
    if (request.start && !arguments.dimension) request.dimension = request.start->columns();
    return request;
}

Layout layOutProject(LayoutRequest request, Project& project) {
    Layout layout = layOut(project.dataset.graph, request, terminalProgress());
    layout.ending = findMethod(request.method).name + ' ' + layout.ending;
    project.request = std::move(request);
    project.view.clear();
    return layout;
}

bool isSmallFile(const std::string& path) {
    constexpr std::uintmax_t mostBytes = 4 << 20;
    std::error_code failure;
    return std::filesystem::file_size(path, failure) <= mostBytes && !failure;
}

}  // namespace

void runLayout(const LayoutArguments& arguments) {
    // Wrong usage shows before a large file is read, unless a project may name the method.
    if (extensionOf(arguments.input.path) != ".strata") makeRequest(arguments, {});
    checkSettings(arguments.styleSettings, styleTable().parameters());
    checkStyle(styleTable().read(arguments.styleSettings));
    checkOutputs(arguments);
    if (!arguments.xColumn.empty() && !arguments.keepsPositions && arguments.init != "input")
        throw UsageError("--x and --y need --keep, or --init input");

    Stopwatch watch;
    if (isSmallFile(arguments.input.path)) platform::prepareHeapForShortJob();
    Opened opened =
        readAndReport(arguments.input, !asksForLayout(arguments) || arguments.init == "input");
    const double readingSeconds = watch.seconds();
    Project& project = opened.project;
    if (!arguments.xColumn.empty()) placeByColumns(arguments, project);
    // First, for a start from a file decides the communities that an attribute may ask for.
    const std::optional<LayoutRequest> request = requestFor(arguments, project);
    chooseAppearance(arguments, opened);
    Layout layout = request ? layOutProject(*request, project)
                            : Layout{givenLayout(arguments, project), {}, "positions kept", {}};
    project.snapshot = layout.snapshot;
    for (const std::string& note : layout.notes) tell("note: " + note);
    const Graph& graph = *project.dataset.graph;
    tell(fmt::format("{}, {}; {}", counted(graph.vertexCount(), "vertex", "vertices"),
                     counted(graph.edgeCount(), "edge"), layout.ending));

    watch.restart();
    writeOutputs(arguments, project, layout.trace);
    if (!arguments.printsTimes) return;
    layout.times.insert(layout.times.begin(), {"read", readingSeconds});
    layout.times.push_back({"write", watch.seconds()});
    for (const auto& [name, seconds] : layout.times)
        tell(fmt::format("time {} {:.4f} s", name, seconds));
    tell(fmt::format("of that, {:.4f} s in parallel loops", secondsInParallel()));
}

}  // namespace strata
