#include "core/document/given_places.h"
#include "core/document/replay.h"
#include "core/hierarchy/own_groups.h"
#include "core/layout/method.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/look/colouring.h"
#include "core/scene/look/look.h"
#include "core/scene/look/style_checks.h"
#include "core/steps/spelling.h"
#include "core/support/text.h"
#include "core/workflow/job_options.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

/// With the settings that are at their defaults here, but not in `base`.
void addSettings(Flags& flags, std::span<const Parameter> parameters, const Settings& settings,
                 const Settings& base = {}) {
    for (const Parameter& parameter : parameters) {
        const auto valueIn = [&](const Settings& all) {
            const auto found = all.find(parameter.key);
            return found == all.end() ? parameter.defaultValue : found->second;
        };
        if (valueIn(settings) != valueIn(base))
            flags.emplace_back(parameter.key, valueIn(settings));
    }
}

std::vector<Step> stepsInForce(std::span<const Step> steps) {
    std::vector<Step> inForce;
    std::ranges::copy_if(steps, std::back_inserter(inForce),
                         [](const Step& step) { return step.isOn && step.report.problem.empty(); });
    return inForce;
}

/// Each step gets the flag of its kind if that reads back as it, and --step otherwise. False if the
/// steps are too many for a command, or one would now give something else.
bool addStepFlags(Flags& flags, const std::vector<Step>& wanted, const std::vector<Step>& saved,
                  bool isProject) {
    constexpr std::size_t mostRows = 200;
    if (saved.size() > wanted.size() ||
        !std::ranges::equal(
            saved, std::span(wanted).first(saved.size()),
            [](const Step& a, const Step& b) { return a.file == b.file && a.asksTheSame(b); }))
        return false;
    std::size_t rows = 0;
    for (std::size_t count = saved.size() + 1; count <= wanted.size(); ++count) {
        const Step& step = wanted[count - 1];
        rows += std::max<std::size_t>(step.rows().size(), 1);
        if (rows > mostRows || namesCommunities(step) ||
            (step.file && !step.file->origin.isUnchanged()))
            return false;
        Flags plain = flags;
        for (const std::string& value : spellStep(step)) plain.emplace_back(step.kind, value);
        if (step.kind == "around")
            plain.insert(plain.end(), step.settings.begin(), step.settings.end());
        bool readsBack = false;
        try {
            readsBack = std::ranges::equal(stepsFor(jobOf(plain).loading, saved, isProject),
                                           std::span(wanted).first(count), &Step::asksTheSame);
        } catch (const UsageError&) {  // an id or a name holds one of the flag's separators
        }
        if (readsBack) flags = std::move(plain);
        if (!readsBack) flags.emplace_back("step", compactText(jsonOf(step)));
    }
    return true;
}

void addRequest(Flags& flags, const LayoutRequest& request, const LayoutRequest& base) {
    flags.emplace_back("method", findMethod(request.method).name);
    for (const auto& [key, value] : request.settings)
        flags.emplace_back("set", joined(std::array{key, value}, "="));
    if (request.dimension != base.dimension)
        flags.emplace_back("dim", std::to_string(request.dimension));
    if (request.seed != base.seed) flags.emplace_back("seed", std::to_string(request.seed));
}

/// False if the command line would refuse the columns.
bool addGroups(Flags& flags, const Dataset& dataset) {
    const GroupRequest& request = dataset.groupRequest;
    for (const std::string& column : request.columns) flags.emplace_back("group-by", column);
    if (request.resolution != 1) flags.emplace_back("resolution", exactText(request.resolution));
    try {
        checkGroupColumns(dataset);
    } catch (const UsageError&) {
        return false;
    }
    return true;
}

/// False if the command line would refuse a setting that the window only passes over.
bool addStyle(Flags& flags, const Document& document, const Style& base) {
    const Dataset& dataset = document.dataset;
    for (const Attribute& measure : dataset.measures())
        flags.emplace_back("attribute", measure.name);
    Flags changes;
    addSettings(changes, styleTable().parameters(), styleTable().write(document.style),
                styleTable().write(base));
    flags.insert(flags.end(), changes.begin(), changes.end());
    try {
        checkApplies({changes.begin(), changes.end()}, document.style, dataset);
    } catch (const UsageError&) {
        return false;
    }
    const std::vector<std::string> known = base.attributes();
    return std::ranges::all_of(document.style.attributes(), [&](const std::string& name) {
        return dataset.attribute(name) != nullptr || isMeasureName(name) ||
               std::ranges::count(known, name) > 0;
    });
}

/// The document's layoutOrigin, or Unknown if some groups may owe their hues to an earlier flat
/// layout, or a diagram its spacing to earlier labels. No flag gives those.
LayoutOrigin originOf(const Document& document) {
    const Snapshot& snapshot = document.snapshot;
    const bool hasKeptHues =
        snapshot.flatPositions &&
        snapshot.hierarchy->graph(hueLevelOf(snapshot, document.style)).vertexCount() >
            huesOf(document.style.palette).size();
    const bool hasKeptSpacing =
        snapshot.spacedFor &&
        *snapshot.spacedFor != LabelSource::of(document.dataset, document.style.labelBy);
    return hasKeptHues || hasKeptSpacing ? LayoutOrigin::Unknown : document.layoutOrigin;
}

std::optional<Command> fromProject(const Document& document, const SavedProject& project) {
    const Document& saved = project.document;
    Command command{project.file.path, {}};
    if (document.source.dataset != saved.source.dataset ||
        document.dataset.groupRequest != saved.dataset.groupRequest ||
        !addStepFlags(command.flags, stepsInForce(document.steps), stepsInForce(saved.steps), true))
        return std::nullopt;
    const bool isSameGraph = document.dataset.graph == saved.dataset.graph;
    if (!isSameGraph || !document.snapshot.isComplete() ||
        document.snapshot.levels != saved.snapshot.levels) {
        // A project hands its own communities to a new layout of its graph.
        const bool hasItsCommunities = isSameGraph
                                           ? document.snapshot.hierarchy == saved.snapshot.hierarchy
                                           : !document.dataset.hierarchy;
        if (originOf(document) != LayoutOrigin::Request || !hasItsCommunities ||
            pinsOf(document.dataset))
            return std::nullopt;
        addRequest(command.flags, document.request, saved.request);
    }
    if (!addStyle(command.flags, document, saved.style)) return std::nullopt;
    return command;
}

std::optional<Command> fromSource(const Document& document) {
    const GraphSource& source = document.source;
    const bool isRequested = originOf(document) == LayoutOrigin::Request;
    const auto& levels = document.dataset.hierarchy;
    const bool hasOtherLevels =
        levels && !(isRequested && levels->grouping().origin == Grouping::Origin::Subtrees);
    if (!(source.file.isUnchanged() || source.file.path.starts_with(examplePrefix)) ||
        hasOtherLevels || originOf(document) == LayoutOrigin::Unknown ||
        (isRequested && pinsOf(document.dataset)))
        return std::nullopt;
    Command command{source.file.path, {}};
    addSettings(command.flags, readOptionsTable().parameters(), source.settings);
    const std::vector<Step> steps = stepsInForce(document.steps);
    // --type also asks for its columns to be there, and to have those types, after the steps.
    const bool mayRetype = source.settings.contains("type") && std::ranges::any_of(steps, isEdit);
    if (mayRetype || !addGroups(command.flags, document.dataset) ||
        !addStepFlags(command.flags, steps, {}, false))
        return std::nullopt;
    if (isRequested) addRequest(command.flags, document.request, {});
    if (!isRequested) command.flags.emplace_back("keep", "true");
    if (!addStyle(command.flags, document, withOwnLook({}, document.dataset))) return std::nullopt;
    return command;
}

}  // namespace

std::optional<Command> flagsOf(const Document& document, const SavedProject* saved) {
    const std::optional<Command> command = saved != nullptr && saved->file.isUnchanged()
                                               ? fromProject(document, *saved)
                                               : std::nullopt;
    return command ? command : fromSource(document);
}

}  // namespace strata
