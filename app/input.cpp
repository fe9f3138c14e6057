#include "app/input.h"

#include "app/terminal.h"
#include "core/io/vertex_table.h"
#include "core/scene/look/style.h"
#include "core/support/text.h"

namespace strata {
namespace {

void filter(const InputArguments& arguments, const Dataset& source, bool keepsLayout,
            Project& project) {
    std::vector<Filter> filters =
        arguments.dropsSavedFilters ? std::vector<Filter>() : project.filters();
    for (Filter filter : arguments.filters) {
        for (std::string& id : filter.ids) id = source.ids[vertexCalled(source, id, "--around")];
        filters.push_back(std::move(filter));
    }
    Shown before = project.shown();
    if (!keepsLayout) before.snapshot = {};
    project.show(refiltered(before, source, std::move(filters), terminalProgress()));
}

}  // namespace

Opened readInput(const InputArguments& arguments, bool keepsLayout) {
    const ReadOptions options = readOptionsTable().read(arguments.readSettings);
    Opened opened = openInput(arguments.path, options, terminalProgress());
    Project& project = opened.project;
    dropUnknownSettings(project.appearance, styleTable().parameters(), project.remarks);
    Dataset source = project.source();
    for (const std::string& table : arguments.vertexTables)
        joinVertexTable(source, table, !opened.isProjectFile, options, terminalProgress());
    if (!arguments.filters.empty() ||
        (project.filtering && (arguments.dropsSavedFilters || !arguments.vertexTables.empty()))) {
        filter(arguments, source, keepsLayout, project);
    } else if (!project.filtering) {
        project.dataset = source;
    }
    for (const std::string& remark : project.remarks) tell("note: " + remark);
    return opened;
}

Opened readAndReport(const InputArguments& arguments, bool keepsLayout) {
    Opened opened = readInput(arguments, keepsLayout);
    const Project& project = opened.project;
    for (const std::string& note : project.dataset.notes) tell("note: " + note);
    if (!project.filtering) return opened;
    const Dataset& source = project.source();
    if (project.dataset.graph->vertexCount() == 0 && source.graph->vertexCount() > 0)
        throw InputError(arguments.path, 0, "the filters leave no vertex");
    tell("note: the filters leave " + withCommas(project.dataset.graph->vertexCount()) + " of " +
         counted(source.graph->vertexCount(), "vertex", "vertices") + " and " +
         withCommas(project.dataset.edgeCount()) + " of " + counted(source.edgeCount(), "edge"));
    return opened;
}

TimeSpan spanOf(const InputArguments& arguments, const Project& project) {
    Settings settings = arguments.timeSettings;
    settings.insert(project.appearance.begin(), project.appearance.end());
    return styleTable().read(settings).span();
}

}  // namespace strata
