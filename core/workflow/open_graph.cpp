#include <fmt/format.h>

#include "core/document/regrouping.h"
#include "core/document/reload.h"
#include "core/document/replay.h"
#include "core/hierarchy/own_groups.h"
#include "core/io/building/column_typing.h"
#include "core/platform/paths.h"
#include "core/steps/joining.h"
#include "core/support/named.h"
#include "core/support/text.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

Settings settingsFor(const TypedTable& table, const Job::Loading& loading) {
    Settings settings = table.settings;
    settings.insert(loading.settings.begin(), loading.settings.end());
    return settings;
}

Opened openAny(GraphInput input, const Job::Loading& loading, const Progress& progress) {
    if (auto* data = std::get_if<GraphData>(&input))
        return {Document::of(
            datasetOf(std::move(*data), readOptionsTable().read(loading.settings), progress))};
    if (const auto* table = std::get_if<TypedTable>(&input))
        return {Document::of(parseTypedTable(table->text, optionsFor(*table, loading), progress))};
    return openInput(std::get<std::string>(input), loading.settings, progress,
                     loading.shownColumns);
}

Opened reloadProject(const GraphInput& input, const Job::Loading& loading,
                     const Progress& progress) {
    const auto* path = std::get_if<std::string>(&input);
    Opened opened = path != nullptr ? openInput(*path, {}, progress) : Opened{};
    if (!opened.isProjectFile) throw UsageError("--reload needs a project as its input", "reload");
    const Document& saved = opened.document;
    Reload reload{
        .folder = platform::textOf(platform::pathOf(sourceFileAt(*path).path).parent_path()),
        .settings = loading.settings};
    reload.settings->insert(saved.source.settings.begin(), saved.source.settings.end());
    for (const std::string& moved : loading.movedSources) {
        std::string old = saved.source.file.path;
        for (const Step& step : saved.steps) {
            if (step.file && fileNameOf(step) == platform::fileNameIn(moved))
                old = step.file->origin.path;
        }
        reload.moved[old] = moved;
    }
    opened.document = reloaded(saved, reload, progress);
    return opened;
}

/// A file's reader applies --type itself. These steps do it for the columns that come by another
/// way.
std::vector<Step> retypingSteps(const Job::Loading& loading, const Dataset& dataset) {
    std::vector<Step> steps;
    for (const auto& [name, type] : typesAskedFor(readOptionsTable().read(loading.settings))) {
        for (const auto& [owner, columns] :
             {std::pair{"vertices", &dataset.attributes}, {"edges", &dataset.edgeAttributes}}) {
            const auto column = std::ranges::find(*columns, name, &Attribute::name);
            if (column == columns->end() || column->type() == type ||
                column->origin == Origin::Computed)
                continue;
            Settings settings{{"name", name}, {"type", nameOf(type)}, {"of", owner}};
            for (const char* key : {"dates", "decimal"}) {
                if (loading.settings.contains(key)) settings[key] = loading.settings.at(key);
            }
            steps.push_back(stepOf("retype-column", std::move(settings)));
        }
    }
    return steps;
}

void checkTextColumn(const Dataset& dataset) {
    if (dataset.textColumn.empty() || dataset.attribute(dataset.textColumn) != nullptr) return;
    if (dataset.edgeColumn(dataset.textColumn))
        throw UsageError(
            "--text names a column of the edges; --format vertices maps the table's rows by it",
            "text");
    throw UsageError("--text names an " + unknownNameMessage("column", dataset.textColumn,
                                                             namesOf(dataset.attributes)),
                     "text");
}

}  // namespace

ReadOptions optionsFor(const TypedTable& table, const Job::Loading& loading) {
    ReadOptions options = readOptionsTable().read(settingsFor(table, loading));
    options.shown = loading.shownColumns;
    return options;
}

Opened openGraph(GraphInput input, const Job::Loading& loading, bool keepsLayout,
                 const Progress& progress) {
    return runJobSteps(readGraph(std::move(input), loading, progress), loading, keepsLayout,
                       progress);
}

Opened readGraph(GraphInput input, const Job::Loading& loading, const Progress& progress) {
    const std::vector<InputFile> inputs = inputFilesOf(input, loading);
    const bool reloads = loading.reloads || !loading.movedSources.empty();
    Opened opened = reloads ? reloadProject(input, loading, progress)
                            : openAny(std::move(input), loading, progress);
    opened.inputs = inputs;
    if (opened.isProjectFile)
        std::ranges::copy(inputFilesOf(opened.document), std::back_inserter(opened.inputs));
    for (const Step& step : opened.document.steps) {
        if (!reloads && !step.report.problem.empty()) opened.remarks.push_back(problemOf(step));
    }
    for (const std::string& remark : opened.remarks) progress.note(remark);
    return opened;
}

Step joinStepOf(const TypedTable& table, const Job::Loading& loading, bool addsVertices) {
    Step join = joinStep("", settingsFor(table, loading), addsVertices);
    join.file = std::make_shared<const StepFile>(StepFile{table.text});
    return join;
}

std::vector<Step> stepsFor(const Job::Loading& loading, std::vector<Step> saved, bool isProject) {
    if (loading.dropsSavedFilters) std::erase_if(saved, isFilter);
    for (const PathOrTable& table : loading.vertexTables) {
        const auto* typed = std::get_if<TypedTable>(&table);
        insertBeforeFilters(saved, typed != nullptr ? joinStepOf(*typed, loading, !isProject)
                                                    : joinStep(std::get<std::string>(table),
                                                               loading.settings, !isProject));
    }
    saved.insert(saved.end(), loading.steps.begin(), loading.steps.end());
    return saved;
}

void regroup(Opened& opened, const Job::Loading& loading, const Progress& progress) {
    const GroupRequest saved = opened.document.dataset.groupRequest;
    GroupRequest asked{loading.groupColumns.empty() ? saved.columns : loading.groupColumns,
                       loading.resolution.value_or(saved.resolution)};
    std::erase(asked.columns, "");
    opened.hasOtherGroups = opened.hasOtherGroups || asked.columns != saved.columns;
    opened.document = withGroupRequest(opened.document, std::move(asked), progress);
}

Opened runJobSteps(Opened opened, const Job::Loading& loading, bool keepsLayout,
                   const Progress& progress) {
    Document& document = opened.document;
    if (const auto text = loading.settings.find("text");
        text != loading.settings.end() && document.dataset.textColumn.empty())
        document.style.nameBy = document.dataset.textColumn = document.source.dataset.textColumn =
            text->second;
    regroup(opened, loading, progress);
    Settings appearance = loading.naming;
    appearance.merge(styleTable().write(document.style));
    document.style = styleTable().read(appearance);
    std::vector<Step> steps = document.steps;
    for (Step& step : retypingSteps(loading, document.dataset))
        insertBeforeFilters(steps, std::move(step));
    steps = stepsFor(loading, std::move(steps), opened.isProjectFile);
    const CachedGraph graph = document.dataset.graph;
    const Snapshot snapshot = document.snapshot;
    if (!keepsLayout) document.snapshot = {};
    document = withSteps(document, std::move(steps), progress);
    if (document.dataset.graph == graph) {
        if (!keepsLayout) document.snapshot = snapshot;
        meetGroupRequest(document, progress);
    } else if (loading.dropsSavedFilters || std::ranges::any_of(loading.steps, leavesOut)) {
        document.measures.clear();  // a part has only the measures that are asked for
    }
    for (Step& step : retypingSteps(loading, document.dataset))
        document = withStep(document, std::move(step), progress);
    checkTextColumn(document.dataset);
    if (!loading.groupColumns.empty()) checkGroupColumns(document.dataset);
    checkAskedTypes(document.source.dataset, document.dataset,
                    readOptionsTable().read(loading.settings));
    return opened;
}

void reportOn(const Document& document, const Progress& progress) {
    const Dataset& shown = document.dataset;
    for (const std::string& note : shown.notes) progress.note(note);
    const auto first = std::ranges::find_if(document.steps, [](const Step& step) {
        return step.isOn && step.report.problem.empty() && isFilter(step);
    });
    if (first == document.steps.end()) return;
    const StepReport& whole = first->report;
    const bool collapsesLater = std::any_of(first, document.steps.end(), isCollapse);
    if (shown.graph->vertexCount() == 0 && whole.verticesBefore > 0)
        throw InputError(shown.name, 0, "the filters leave no vertex");
    progress.note(fmt::format(
        "the {} leave {} of {} and {} of {}", collapsesLater ? "steps" : "filters",
        withCommas(shown.graph->vertexCount()), counted(whole.verticesBefore, "vertex", "vertices"),
        withCommas(shown.edgeCount()), counted(whole.edgesBefore, "edge")));
}

TimeSpan spanOf(const Job& job, const Document& document) {
    Settings settings = job.appearance;
    settings.merge(styleTable().write(document.style));
    return styleTable().read(settings).span();
}

}  // namespace strata
