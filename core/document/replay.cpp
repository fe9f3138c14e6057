#include "core/document/replay.h"

#include <utility>

#include "core/document/carrying.h"
#include "core/document/collapse_edits.h"
#include "core/document/measuring.h"
#include "core/document/regrouping.h"
#include "core/expressions/expression.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/own_groups.h"
#include "core/io/read_dataset.h"
#include "core/scene/look/label_choices.h"
#include "core/steps/collapsing.h"

namespace strata {
namespace {

std::size_t unchangedCount(std::span<const Step> earlier, std::span<const Step> steps) {
    const auto isSame = [](const Step& a, const Step& b) {
        return a.serial == b.serial && a.isOn == b.isOn && a.file == b.file && a.asksTheSame(b);
    };
    return static_cast<std::size_t>(std::ranges::mismatch(earlier, steps, isSame).in1 -
                                    earlier.begin());
}

/// The latest stored dataset after at most `stepCount` steps.
Checkpoint latestCheckpoint(const Document& document, std::size_t stepCount) {
    Checkpoint latest{0, document.source.dataset};
    for (const Checkpoint& checkpoint : document.checkpoints) {
        if (checkpoint.stepCount <= stepCount && checkpoint.stepCount >= latest.stepCount)
            latest = checkpoint;
    }
    if (stepCount == document.steps.size()) latest = {stepCount, document.dataset};
    latest.dataset.setGroupRequest(document.dataset.groupRequest);
    if (document.measuredSpan.isLimited()) latest.dataset.forgetMeasures();  // steps see all time
    return latest;
}

/// Gives the data that reaches a step the communities that the picture shows for it.
void shareCommunities(const Document& document, Dataset& reaching, const Progress& progress) {
    // Own groups follow from their columns, whatever the picture.
    if (!reaching.groupRequest.columns.empty()) return reaching.forgetGroups();
    if (reaching.hierarchy || !document.snapshot.isComplete()) return;
    Document shown = document;
    shown.dataset = reaching;
    shown.steps.clear();
    carryPicture(document, shown, progress);
    if (shown.dataset.hierarchy && shown.dataset.graph != reaching.graph) {
        reaching.graph = shown.dataset.graph;  // an equal one, which the hierarchy refers to
        reaching.listedEdges = shown.dataset.listedEdges;
    }
    reaching.setHierarchy(shown.dataset.hierarchy ? shown.dataset.hierarchy
                                                  : hierarchyOf(reaching, progress));
}

bool mentionsInStep(const Step& step, const char* column) {
    const StepKind* kind = findStepKind(step.kind);
    return kind != nullptr &&
           std::ranges::any_of(kind->parameters, [&](const Parameter& parameter) {
               const auto given = step.settings.find(parameter.key);
               return parameter.names == Naming::Expression && given != step.settings.end() &&
                      mentionsColumn(given->second, column);
           });
}

/// Gives the data that reaches a step what the step needs to know of the picture's groups.
void prepareFor(const Step& step, const Document& document, Dataset& reaching,
                const Progress& progress) {
    if (!step.isOn) return;
    if (namesCommunities(step) || namesGroupsAlone(step))
        shareCommunities(document, reaching, progress);
    if (mentionsInStep(step, groupNameMeasure))
        provideGroupNames(reaching, document.style, progress);
}

/// For a step that has run before. Only new notes are reported.
void rerun(Step& step, Dataset& dataset, const Progress& progress) {
    const StepReport earlier = std::exchange(step.report, {});
    try {
        step.report = applyStep(step, dataset, Progress(progress, {}));
    } catch (const MemoryError&) {
        throw;
    } catch (const Error& error) {
        step.report.problem = error.what();
    }
    if (step.report.problem != earlier.problem) progress.note(problemOf(step));
    for (const std::string& note : step.report.notes) {
        if (std::ranges::count(earlier.notes, note) == 0)
            progress.note(describe(step) + ": " + note);
    }
}

bool hasSameTimes(const Document& before, const Dataset& after) {
    const auto timesOf = [&](std::vector<Attribute> columns) {
        std::erase_if(columns, [&](const Attribute& column) {
            return column.role < Role::Time && column.name != before.measuredSpan.column;
        });
        return columns;
    };
    return timesOf(before.dataset.attributes) == timesOf(after.attributes) &&
           timesOf(before.dataset.edgeAttributes) == timesOf(after.edgeAttributes);
}

/// Keeps the measures that are still true, and the span of time if there still are such times.
void carryMeasures(const Document& before, Document& after, const Progress& progress) {
    after.dataset.forgetMeasures();
    if (after.dataset.graph == before.dataset.graph &&
        (!before.measuredSpan.isLimited() || hasSameTimes(before, after.dataset))) {
        for (const Attribute& measure : before.dataset.measures()) {
            const bool isOutdated =
                measure.name == groupNameMeasure ||
                (measure.name == groupNumberMeasure && !after.dataset.groupRequest.columns.empty());
            if (after.dataset.attribute(measure.name) == nullptr && !isOutdated)
                after.dataset.attributes.push_back(measure);
        }
    }
    progress.note(dropUnusableSpan(after));
}

/// Runs the steps of `after` from `start` on. `firstChanged` is absent if only the source has
/// changed.
void runSteps(const Document& before, Document& after, Checkpoint start,
              std::optional<std::size_t> firstChanged, const Progress& progress) {
    std::map<std::size_t, const Step*> earlier;
    for (const Step& step : before.steps) earlier[step.serial] = &step;
    std::size_t lastSerial = earlier.empty() ? 0 : earlier.rbegin()->first;
    std::optional<Checkpoint> afterFiles;
    std::optional<Checkpoint> beforeChange;
    for (const Checkpoint& kept : after.checkpoints) {
        if (kept.stepCount > 0 && kept.stepCount <= start.stepCount &&
            after.steps[kept.stepCount - 1].file)
            afterFiles = kept;
    }
    Dataset& dataset = after.dataset = std::move(start.dataset);
    for (std::size_t i = start.stepCount; i < after.steps.size(); ++i) {
        Step& step = after.steps[i] = withFileRead(std::move(after.steps[i]), progress);
        prepareFor(step, before, dataset, progress);
        if (i == firstChanged) beforeChange = {i, dataset};
        if (step.serial == 0) step.serial = ++lastSerial;
        const auto old = earlier.find(step.serial);
        if (!step.isOn) {
            step.report = {};
        } else if (!firstChanged || (old != earlier.end() && step.asksTheSame(*old->second))) {
            rerun(step, dataset, progress);
        } else {
            step = withMembersListed(std::move(step), dataset, after.style, progress);
            step.report = applyStep(step, dataset, progress);
        }
        if (step.file) afterFiles = {i + 1, dataset};
    }
    after.checkpoints.clear();
    for (const std::optional<Checkpoint>& checkpoint : {afterFiles, beforeChange}) {
        if (checkpoint) after.checkpoints.push_back(*checkpoint);
    }
}

/// Labels, notes and views stay with a vertex when a step renames it, and when that step is taken
/// back.
void followRenaming(const Document& before, Document& after) {
    const auto renamingsOf = [](const Document& document) {
        std::vector<std::pair<std::string, std::string>> all;
        for (const Step& step : document.steps) {
            if (step.kind == "rename-vertex")
                all.insert(all.end(), step.report.renamed.begin(), step.report.renamed.end());
        }
        return all;
    };
    const auto earlier = renamingsOf(before);
    const auto later = renamingsOf(after);
    const auto [undone, done] = std::ranges::mismatch(earlier, later);
    const auto rename = [&](const std::string& from, const std::string& to) {
        after.style = withRenamedVertex(std::move(after.style), from, to);
        for (NamedView& view : after.namedViews) {
            view.style = withRenamedVertex(std::move(view.style), from, to);
            for (auto* ids : {&view.selected, &view.selectedEdges})
                std::ranges::replace(*ids, from, to);
            if (view.anchor == from) view.anchor = to;
        }
    };
    for (auto each = earlier.end(); each != undone; --each) rename(each[-1].second, each[-1].first);
    for (auto each = done; each != later.end(); ++each) rename(each->first, each->second);
}

Document finished(const Document& before, Document after, const Progress& progress) {
    if (after.layoutOrigin == LayoutOrigin::Input &&
        after.dataset.positions != before.dataset.positions)
        after.layoutOrigin = LayoutOrigin::Unknown;
    carryPicture(before, after, progress);
    if (!after.dataset.groupRequest.columns.empty()) moveTypedNames(before.snapshot, after);
    followRenaming(before, after);
    carryMeasures(before, after, progress);
    if (!after.dataset.groupRequest.columns.empty() && after.dataset.graph->vertexCount() > 0 &&
        !ownGroupsOf(after.dataset) && ownGroupsOf(before.dataset))
        progress.note("a column of the groups is gone, so communities are shown");
    return after;
}

}  // namespace

Document withSteps(const Document& document, std::vector<Step> steps, const Progress& progress) {
    const std::size_t unchanged = unchangedCount(document.steps, steps);
    if (unchanged == steps.size() && unchanged == document.steps.size()) return document;
    Document after = document;
    after.steps = std::move(steps);
    std::copy_n(document.steps.begin(), unchanged, after.steps.begin());
    runSteps(document, after, latestCheckpoint(document, unchanged), unchanged, progress);
    return finished(document, std::move(after), progress);
}

Document withSource(const Document& document, GraphSource source, std::vector<Step> steps,
                    const Progress& progress) {
    Document after = document;
    after.source = std::move(source);
    after.steps = std::move(steps);
    after.checkpoints.clear();
    Checkpoint start{0, after.source.dataset};
    start.dataset.setGroupRequest(document.dataset.groupRequest);
    runSteps(document, after, std::move(start), std::nullopt, progress);
    return finished(document, std::move(after), progress);
}

Document withStep(const Document& document, Step step, const Progress& progress) {
    std::vector<Step> steps = document.steps;
    steps.push_back(std::move(step));
    return withSteps(document, std::move(steps), progress);
}

Document withEdgeRules(const Document& document, const Settings& settings,
                       const Progress& progress) {
    GraphSource source = document.source;
    for (const char* key : {"directed", "repeats"}) {
        if (const auto given = settings.find(key); given != settings.end())
            source.settings[key] = given->second;
    }
    const ReadOptions options = readOptionsTable().read(settings);
    if (settings.contains("repeats") && options.repeats != source.dataset.repeats)
        source.dataset.setEdges(*source.dataset.edges(), options.repeats, progress);
    reconsiderEdges(source.dataset, options, progress);
    if (source.dataset == document.source.dataset) return document;
    return withSource(document, std::move(source), document.steps, progress);
}

std::size_t insertBeforeFilters(std::vector<Step>& steps, Step step) {
    const auto place = steps.insert(std::ranges::find_if(steps, leavesOut), std::move(step));
    return static_cast<std::size_t>(place - steps.begin());
}

Dataset datasetBefore(const Document& document, std::size_t index, const Progress& progress) {
    auto [next, dataset] = latestCheckpoint(document, index);
    const Progress quiet(progress, {});
    for (; next <= index && next < document.steps.size(); ++next) {
        Step step = document.steps[next];
        prepareFor(step, document, dataset, quiet);
        if (step.isOn && next < index) rerun(step, dataset, quiet);
    }
    return dataset;
}

bool namesCommunities(const Step& step) {
    return mentionsInStep(step, groupNumberMeasure) || mentionsInStep(step, groupNameMeasure);
}

}  // namespace strata
