#include "core/steps/step.h"

#include <fmt/format.h>

#include "core/platform/paths.h"
#include "core/steps/kinds.h"
#include "core/support/named.h"

namespace strata {
namespace {

StepKind::Group groupOfStep(const Step& step) {
    const StepKind* kind = findStepKind(step.kind);
    return kind != nullptr ? kind->group : StepKind::Group::Edit;
}

}  // namespace

bool Step::asksTheSame(const Step& other) const {
    const auto pathOf = [](Step step) {
        return step.file ? step.file->origin.path : sourceFileAt(step.settings[fileKey]).path;
    };
    const auto withoutFile = [](Settings all) {
        all.erase(fileKey);
        return all;
    };
    return kind == other.kind &&
           (sharedRows == other.sharedRows || std::ranges::equal(rows(), other.rows())) &&
           (file == other.file ? settings == other.settings
                               : withoutFile(settings) == withoutFile(other.settings) &&
                                     pathOf(*this) == pathOf(other));
}

std::span<const StepKind> stepKinds() {
    static const std::vector<StepKind> all = [] {
        std::vector<StepKind> kinds;
        for (const auto family : {filterSteps, joinSteps, mergeSteps, columnSteps, cellSteps,
                                  vertexSteps, edgeSteps, collapseSteps})
            std::ranges::move(family(), std::back_inserter(kinds));
        return kinds;
    }();
    return all;
}

const StepKind* findStepKind(std::string_view name) {
    const auto found = std::ranges::find(stepKinds(), name, &StepKind::name);
    return found == stepKinds().end() ? nullptr : &*found;
}

Step stepOf(std::string_view kind, Settings settings, std::vector<StepRow> rows) {
    const StepKind& known = findNamed(stepKinds(), kind, "step");
    checkSettings(settings, known.parameters);
    for (const Parameter& parameter : known.parameters) {
        if (const auto given = settings.find(parameter.key);
            given != settings.end() && given->second == parameter.defaultValue)
            settings.erase(given);
    }
    for (StepRow& row : rows) {
        if (row.size() > known.rowFields.size() || known.rowFields.empty())
            throw UsageError(known.rowFields.empty()
                                 ? fmt::format("the step {} takes no rows", known.name)
                                 : fmt::format("a row of the step {} holds only: {}", known.name,
                                               joined(known.rowFields)));
        row.resize(known.rowFields.size());
    }
    return {known.name, std::move(settings),
            rows.empty() ? nullptr : std::make_shared<const std::vector<StepRow>>(std::move(rows))};
}

Step withFileRead(Step step, const Progress& progress) {
    if (const auto path = step.settings.extract(fileKey)) {
        SourceFile origin = sourceFileAt(path.mapped());  // first, in case it changes meanwhile
        step.file = std::make_shared<const StepFile>(
            StepFile{loadSource(path.mapped(), progress), std::move(origin)});
    }
    return step;
}

std::string fileNameOf(const Step& step) {
    return platform::fileNameIn(step.file ? step.file->content.name : "");
}

bool isFilter(const Step& step) {
    return groupOfStep(step) == StepKind::Group::Filter;
}

bool isCollapse(const Step& step) {
    return groupOfStep(step) == StepKind::Group::Collapse;
}

bool leavesOut(const Step& step) {
    return isFilter(step) || isCollapse(step);
}

bool isEdit(const Step& step) {
    return !isFilter(step) && groupOfStep(step) != StepKind::Group::Table;
}

std::string describe(const Step& step) {
    const StepKind* kind = findStepKind(step.kind);
    try {
        if (kind != nullptr) return kind->describe(step);
    } catch (const UsageError&) {  // a setting of a later release
    }
    return "The step " + inQuotes(step.kind) + " of a newer Strata";
}

std::string problemOf(const Step& step) {
    if (step.report.problem.empty()) return {};
    return "the step “" + describe(step) +
           "” no longer applies, and is kept: " + step.report.problem;
}

StepReport applyStep(const Step& step, Dataset& dataset, const Progress& progress) {
    const StepKind* kind = findStepKind(step.kind);
    if (kind == nullptr) throw UsageError("it is of a newer Strata");
    checkSettings(step.settings, kind->parameters);
    if (!step.file && std::ranges::count(kind->parameters, fileKey, &Parameter::key) > 0)
        throw UsageError(fmt::format("--{} needs a file", kind->name), kind->name);
    StepReport report{.verticesBefore = dataset.graph->vertexCount(),
                      .edgesBefore = dataset.edgeCount()};
    const Progress own(progress, [&](std::string_view note) {
        report.notes.emplace_back(note);
        progress.note(note);
    });
    own.report(kind->group == StepKind::Group::Filter ? "Filtering" : "Changing the data", 0);
    Dataset changed = dataset;
    StepContext context{step, changed, own, report};
    kind->apply(context);
    report.changesGraph = changed.graph != dataset.graph;
    dataset = std::move(changed);
    return report;
}

}  // namespace strata
