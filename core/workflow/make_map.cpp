#include <algorithm>
#include <filesystem>

#include "core/document/earlier_layout.h"
#include "core/graph/data/roles.h"
#include "core/io/building/drawn_fields.h"
#include "core/layout/method.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/look/look.h"
#include "core/support/named.h"
#include "core/support/text.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

bool namesFile(const std::string& init) {
    const std::vector<std::string> names = namesOf(methods());
    if (init.empty() || init == "random" || init == "input" || std::ranges::count(names, init) > 0)
        return false;
    return init.find_first_of("./") != std::string::npos || std::filesystem::exists(init);
}

/// What the job says, and where it is silent what `saved` does.
LayoutRequest makeRequest(const Job& job, const LayoutRequest& saved) {
    const Job::Placing& placing = job.placing;
    LayoutRequest request{
        .method = placing.method.empty() ? saved.method : placing.method,
        .settings = parseSettings(placing.assignments),
        .dimension = placing.dimension.value_or(saved.dimension),
        .seed = placing.seed.value_or(saved.seed),
        .init = namesFile(placing.init) || placing.init == "input" ? "" : placing.init,
        .pageShape = pageShapeOf(job.framing)};
    const Method& method = findMethod(request.method);
    if (!placing.preset.empty()) {
        const Preset& preset = findNamed(method.presets, placing.preset, "preset");
        request.settings.insert(preset.settings.begin(), preset.settings.end());
    } else if (placing.method.empty()) {
        request.settings.insert(saved.settings.begin(), saved.settings.end());
    }
    checkRequest(request);
    return request;
}

Snapshot givenLayout(const Project& project, const Progress& progress) {
    if (project.snapshot.isComplete()) return project.snapshot;
    if (!project.dataset.positions)
        throw InputError(
            project.dataset.name, 0,
            "the file has no positions to keep or to start from; --x and --y name their columns",
            "x");
    return snapshotOfInput(project.dataset, progress);
}

/// Absent if the positions are to be kept.
std::optional<LayoutRequest> requestFor(const Job& job, Project& project,
                                        const Progress& progress) {
    const Job::Placing& placing = job.placing;
    if (placing.keepsPositions && placing.asksForLayout())
        throw UsageError("--keep computes no layout, so it takes no method, settings or start",
                         "keep");
    if (placing.keepsPositions || (project.snapshot.isComplete() && !placing.asksForLayout()))
        return std::nullopt;

    LayoutRequest request = makeRequest(job, project.request);
    const auto ownPins = project.snapshot.isComplete() ? nullptr : pinsOf(project.dataset);
    const bool followsOwnPins = ownPins && placing.init.empty() &&
                                placing.dimension.value_or(project.dataset.positions->columns()) ==
                                    project.dataset.positions->columns();
    if (placing.init == "input" || followsOwnPins) {
        request.start =
            std::make_shared<const Points>(givenLayout(project, progress).coordinates());
        request.pins = ownPins ? ownPins : project.request.pins;
    } else if (namesFile(placing.init)) {
        const std::string changes =
            continueFrom(readEarlierLayout(placing.init, project.dataset, progress),
                         project.dataset, request, progress);
        progress.note(changes);
    }
    if (request.pins) {
        const auto count = static_cast<std::size_t>(std::ranges::count(*request.pins, 1));
        progress.note(counted(count, "pinned vertex", "pinned vertices") + " held in place");
    } else if (ownPins) {
        progress.note("the file's pins are not used with another start or dimension");
    }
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

std::vector<std::string> placeByColumns(Dataset& dataset, const std::string& x,
                                        const std::string& y, const Progress& progress) {
    for (const std::string& name : {x, y}) provideAttribute(dataset, name, progress);
    std::vector<std::string> notes;
    dataset.positions =
        positionsFrom(*dataset.attribute(x), *dataset.attribute(y), *dataset.graph, notes);
    settleRoles(dataset);
    return notes;
}

void restyle(Project& project, const Job& job, const Progress& progress) {
    Settings settings = job.appearance;
    settings.merge(project.appearance);
    const Style style = styleTable().read(settings);
    project.appearance = styleTable().write(style);
    std::vector<std::string> names = style.attributes();
    names.insert(names.begin(), job.attributes.begin(), job.attributes.end());
    for (const std::string& name : names)
        progress.note(provideAttribute(project.dataset, name, progress));
    checkApplies(job.appearance, style, project.dataset);
    progress.note(remarkOn(style.span(), project.dataset));
}

Map makeMap(Opened opened, const Job& job, const Progress& progress) {
    Project& project = opened.project;
    if (const Job::Placing& placing = job.placing; !placing.xColumn.empty()) {
        for (const std::string& note :
             placeByColumns(project.dataset, placing.xColumn, placing.yColumn, progress)) {
            if (std::ranges::count(project.dataset.notes, note) == 0) progress.note(note);
        }
        project.snapshot = {};
        project.view.clear();
    }
    const std::vector<std::string> measured = namesOf(project.dataset.measures());
    // First, for a start from a file decides the communities that an attribute may ask for.
    std::optional<LayoutRequest> request = requestFor(job, project, progress);
    if (!opened.isProjectFile)
        project.appearance = styleTable().write(withOwnLook({}, project.dataset));
    for (const std::string& name : measured) provideAttribute(project.dataset, name, progress);
    restyle(project, job, progress);
    if (namesFile(job.placing.init))
        opened.inputs.push_back(inputFile(InputFile::Role::Start, job.placing.init));
    checkOutputs(job, project, opened.inputs, request ? &*request : nullptr);
    if (!request) {
        project.snapshot = givenLayout(project, progress);
        return {.project = std::move(project), .ending = "positions kept", .inputs = opened.inputs};
    }
    request->hierarchy = project.dataset.hierarchy;
    Layout layout = layOut(project.dataset.graph, *request, progress);
    for (const std::string& note : layout.notes) progress.note(note);
    project.request = std::move(*request);
    project.snapshot = layout.snapshot;
    project.view.clear();
    const std::string ending = findMethod(project.request.method).name + ' ' + layout.ending;
    return {std::move(project), std::move(layout.trace), ending, std::move(layout.times),
            opened.inputs};
}

std::vector<std::string> namesOnLevel(const Project& project, std::size_t level,
                                      const Progress& progress) {
    const auto& hierarchy = project.snapshot.hierarchy;
    const Names names(project.dataset, hierarchy, styleTable().read(project.appearance), progress);
    std::vector<std::string> all(hierarchy->graph(level).vertexCount());
    for (Vertex v = 0; v < all.size(); ++v) all[v] = names.of({level, v});
    return all;
}

}  // namespace strata
