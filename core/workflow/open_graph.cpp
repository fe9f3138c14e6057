#include <fmt/format.h>

#include "core/io/building/column_typing.h"
#include "core/io/vertex_table.h"
#include "core/scene/look/style.h"
#include "core/support/text.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

Opened openAny(GraphInput input, const Job::Reading& reading, const Progress& progress) {
    const ReadOptions options = readOptionsTable().read(reading.settings);
    if (auto* data = std::get_if<GraphData>(&input))
        return {{datasetOf(std::move(*data), options, progress)}};
    if (const auto* table = std::get_if<TypedTable>(&input))
        return {{parseTypedTable(table->text, optionsFor(*table, reading), progress)}};
    return openInput(std::get<std::string>(input), options, progress);
}

void applyFilters(const Job::Reading& reading, const Dataset& source, bool keepsLayout,
                  Project& project, const Progress& progress) {
    std::vector<Filter> filters =
        reading.dropsSavedFilters ? std::vector<Filter>() : project.filters();
    for (Filter filter : reading.filters) {
        for (std::string& id : filter.ids) id = source.ids[vertexCalled(source, id, "--around")];
        filters.push_back(std::move(filter));
    }
    Shown before = project.shown();
    if (!keepsLayout) before.snapshot = {};
    project.show(refiltered(before, source, std::move(filters), progress));
}

}  // namespace

ReadOptions optionsFor(const TypedTable& table, const Job::Reading& reading) {
    Settings settings = table.settings;
    settings.insert(reading.settings.begin(), reading.settings.end());
    return readOptionsTable().read(settings);
}

Opened openGraph(GraphInput input, const Job::Reading& reading, bool keepsLayout,
                 const Progress& progress) {
    return joinAndFilter(readGraph(std::move(input), reading, progress), reading, keepsLayout,
                         progress);
}

Opened readGraph(GraphInput input, const Job::Reading& reading, const Progress& progress) {
    std::vector<InputFile> inputs = inputFilesOf(input, reading);
    Opened opened = openAny(std::move(input), reading, progress);
    opened.inputs = std::move(inputs);
    return opened;
}

Opened joinAndFilter(Opened opened, const Job::Reading& reading, bool keepsLayout,
                     const Progress& progress) {
    const ReadOptions options = readOptionsTable().read(reading.settings);
    Project& project = opened.project;
    dropUnknownSettings(project.appearance, styleTable().parameters(), project.remarks);
    Dataset source = project.source();
    for (const PathOrTable& table : reading.vertexTables) {
        if (const auto* path = std::get_if<std::string>(&table)) {
            joinVertexTable(source, *path, !opened.isProjectFile, options, progress);
        } else {
            const auto& typed = std::get<TypedTable>(table);
            joinVertexText(source, typed.text, !opened.isProjectFile, optionsFor(typed, reading),
                           progress);
        }
    }
    applyAskedTypes(source, options, progress);
    const bool isSourceChanged = !reading.vertexTables.empty() || !options.types.empty();
    if (!reading.filters.empty() ||
        (project.filtering && (reading.dropsSavedFilters || isSourceChanged))) {
        applyFilters(reading, source, keepsLayout, project, progress);
    } else if (!project.filtering) {
        project.dataset = source;
    }
    for (const std::string& remark : project.remarks) progress.note(remark);
    return opened;
}

void reportOn(const Project& project, const Progress& progress) {
    const Dataset& shown = project.dataset;
    for (const std::string& note : shown.notes) progress.note(note);
    if (!project.filtering) return;
    const Dataset& source = project.source();
    if (shown.graph->vertexCount() == 0 && source.graph->vertexCount() > 0)
        throw InputError(source.name, 0, "the filters leave no vertex");
    progress.note(fmt::format("the filters leave {} of {} and {} of {}",
                              withCommas(shown.graph->vertexCount()),
                              counted(source.graph->vertexCount(), "vertex", "vertices"),
                              withCommas(shown.edgeCount()), counted(source.edgeCount(), "edge")));
}

TimeSpan spanOf(const Job& job, const Project& project) {
    Settings settings = job.appearance;
    settings.insert(project.appearance.begin(), project.appearance.end());
    return styleTable().read(settings).span();
}

}  // namespace strata
