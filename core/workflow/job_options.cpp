#include "core/workflow/job_options.h"

#include <cerrno>
#include <cstdlib>

#include <fmt/format.h>

#include "core/document/regrouping.h"
#include "core/export/animation.h"
#include "core/io/export_data.h"
#include "core/layout/layout.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/look/style.h"
#include "core/steps/joining.h"
#include "core/steps/spelling.h"
#include "core/support/named.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Form = JobOption::Form;
using Stage = JobOption::Stage;
using Typed = const std::string&;

constexpr const char* framingGroup = "Pictures";

/// Says what is wrong with a value. jobOf() puts the option's name before it.
class BadValue : public UsageError {
public:
    BadValue(std::string_view wanted, Typed value)
        : UsageError(fmt::format("must be {}, not {}", wanted, inQuotes(value))) {}
};

/// In decimal, whatever zeros lead, or in hexadecimal after 0x.
std::optional<std::uint64_t> unsignedIn(Typed text) {
    char* end = nullptr;
    errno = 0;
    const int base = lowerCase(text).find("0x") == std::string::npos ? 10 : 16;
    const std::uint64_t number = std::strtoull(text.c_str(), &end, base);
    return text.empty() || *end != '\0' || errno != 0 ? std::nullopt : std::optional(number);
}

std::size_t wholeIn(Typed text, std::size_t least, std::size_t most) {
    const auto number = unsignedIn(text);
    if (!number || *number < least || *number > most)
        throw BadValue(fmt::format("a whole number from {} to {}", least, most), text);
    return *number;
}

double realIn(Typed text, double least, double most) {
    const double number = parseNumber<double>(text).value_or(NAN);
    if (!(number >= least && number <= most))
        throw BadValue(fmt::format("a number from {} to {}", least, most), text);
    return number;
}

bool isOn(Typed text) {
    if (text != "true" && text != "false") throw BadValue("true or false", text);
    return text == "true";
}

/// Stores the value in a field of one part of the job: as it is, as a switch, or as one of a list.
template <class Part, class Field>
JobOption stored(Part Job::*part, Field Part::*field, const char* key, const char* valueName,
                 std::string help) {
    constexpr bool isSwitch = std::is_same_v<Field, bool>;
    constexpr bool isSingle = std::is_same_v<Field, std::string>;
    const auto store = [part, field](Job& job, Typed value) {
        if constexpr (isSwitch) {
            job.*part.*field = isOn(value);
        } else if constexpr (isSingle) {
            job.*part.*field = value;
        } else {
            (job.*part.*field).emplace_back(value);
        }
    };
    return {key, valueName, std::move(help), store,
            isSwitch   ? Form::Switch
            : isSingle ? Form::Value
                       : Form::Repeated};
}

std::vector<JobOption> optionsOf(const std::vector<Parameter>& parameters,
                                 Settings& (*settingsOf)(Job&)) {
    std::vector<JobOption> options;
    for (const Parameter& parameter : parameters) {
        const bool isFlag = parameter.kind == Parameter::Kind::Flag;
        const bool isFree = isFlag || parameter.kind == Parameter::Kind::Text;
        options.push_back(
            {.key = parameter.key,
             .valueName = "VALUE",
             .help = parameter.help + (isFree ? "" : " It is " + parameter.accepted() + '.'),
             .apply =
                 [parameter, settingsOf](Job& job, Typed value) {
                     parameter.parse(value);
                     settingsOf(job)[parameter.key] = value;
                 },
             .form = isFlag ? Form::Toggle : Form::Value,
             .label = parameter.label,
             .choices = parameter.choices});
    }
    return options;
}

std::vector<JobOption> readerOptions() {
    std::vector<JobOption> options =
        optionsOf(readOptionsTable().parameters(),
                  [](Job& job) -> Settings& { return job.loading.settings; });
    JobOption& type = *std::ranges::find(options, "type", &JobOption::key);
    type.valueName = "COLUMN=TYPE";
    type.help += " May be repeated";
    type.form = Form::Repeated;
    type.apply = [](Job& job, Typed value) {
        typesAskedFor({.types = value});
        std::string& all = job.loading.settings["type"];
        all += (all.empty() ? "" : ";") + value;
    };
    return options;
}

/// Adjacent flags of one kind that each name a row make one step.
void addStep(std::vector<Step>& steps, Step step) {
    if (steps.empty() || steps.back().kind != step.kind || step.rows().empty())
        return steps.push_back(std::move(step));
    std::vector<StepRow> rows(steps.back().rows().begin(), steps.back().rows().end());
    rows.push_back(step.rows()[0]);
    steps.back() = stepOf(step.kind, steps.back().settings, std::move(rows));
}

std::vector<JobOption> stepOptions(StepKind::Group group) {
    std::vector<JobOption> options;
    for (const StepKind& kind : stepKinds()) {
        if (kind.group != group) continue;
        const auto add = [&kind](Job& job, Typed value) {
            if (kind.spelling.empty() && !isOn(value)) return;
            const auto whole = kind.spelling == "N" ? unsignedIn(value) : std::nullopt;
            addStep(job.loading.steps, parseStep(kind, whole ? std::to_string(*whole) : value));
        };
        options.push_back({kind.name, kind.spelling,
                           kind.help + (kind.rowFields.empty() ? "" : ". May be repeated"), add,
                           kind.spelling.empty() ? Form::Switch : Form::Repeated});
    }
    return options;
}

/// A setting of the --around before it.
JobOption surroundingsOption(const char* key, const char* valueName, const char* help) {
    const auto set = [key](Job& job, Typed value) {
        std::vector<Step>& steps = job.loading.steps;
        if (steps.empty() || steps.back().kind != "around")
            throw UsageError(fmt::format("--{} must follow --around", key), key);
        const Parameter& parameter =
            *std::ranges::find(findStepKind("around")->parameters, key, &Parameter::key);
        const auto whole = unsignedIn(value);
        Settings settings = steps.back().settings;
        try {
            settings[key] =
                parameter.format(parameter.parse(whole ? std::to_string(*whole) : value));
        } catch (const UsageError&) {
            throw BadValue(parameter.accepted(), value);
        }
        const std::span<const StepRow> rows = steps.back().rows();
        steps.back() = stepOf("around", std::move(settings), {rows.begin(), rows.end()});
    };
    return {key, valueName, help, set, Form::Repeated};
}

std::vector<JobOption> filterOptions() {
    std::vector<JobOption> options = stepOptions(StepKind::Group::Filter);
    options.push_back(surroundingsOption(
        "depth", "N", "How many hops the surroundings reach, or all; 1 by default"));
    options.push_back(surroundingsOption(
        "follow", "WAY",
        "Whether they reach both ways, out (downstream) or in (upstream); both by default"));
    options.push_back(stored(&Job::loading, &Job::Loading::dropsSavedFilters, "no-filters", "",
                             "Drop the filters that a project was saved with"));
    return options;
}

std::vector<JobOption> editOptions() {
    std::vector<JobOption> options = stepOptions(StepKind::Group::Edit);
    const auto addAny = [](Job& job, Typed value) {
        job.loading.steps.push_back(stepOfJson(Json::parse(value, nullptr, false)));
    };
    options.push_back(
        {"step", "JSON",
         R"(Any step with all its settings, such as {"step": "around", "depth": 2, "rows": ["salt"]})",
         addAny, Form::Repeated});
    options.push_back(
        stored(&Job::loading, &Job::Loading::reloads, "reload", "",
               "With a project as INPUT, read its source files again and replay its steps"));
    options.push_back(stored(&Job::loading, &Job::Loading::movedSources, "reload-from", "FILE",
                             "Reload, with this file in place of the source of its name, or else "
                             "of the graph's. May be repeated"));
    return options;
}

std::vector<JobOption> groupOptions() {
    std::vector<JobOption> options{
        stored(&Job::loading, &Job::Loading::groupColumns, "group-by", "COLUMN",
               "Its values are the groups of the map, and values such as a/b/c nest. May be "
               "repeated, the coarsest first"),
        {"resolution", "R",
         "Above 1 gives more and smaller communities, and below 1 fewer; 1 by default",
         [](Job& job, Typed value) {
             job.loading.resolution =
                 realIn(value, resolutionRange.minimum, resolutionRange.maximum);
         }}};
    for (JobOption& option : options) option.lastsUntilPlacing = true;
    return options;
}

std::vector<JobOption> placingOptions() {
    using Placing = Job::Placing;
    constexpr auto placing = &Job::placing;
    return {
        stored(placing, &Placing::method, "method", "NAME", "See 'strata methods'"),
        stored(placing, &Placing::preset, "preset", "NAME",
               "Named settings of the method, such as 'paper'"),
        stored(placing, &Placing::assignments, "set", "KEY=VALUE",
               "A parameter of the method. May be repeated"),
        {.key = "root",
         .valueName = "ID",
         .help = "The root of a tree. It is short for --set root=ID, and with auto asks for a tree",
         .apply = [](Job& job, Typed value) { job.placing.assignments.push_back("root=" + value); },
         .label = "Draw as a tree from the selection"},
        {"dim", "N", "The number of dimensions; 2 by default",
         [](Job& job, Typed value) { job.placing.dimension = wholeIn(value, 1, maxDimension); }},
        {"seed", "N", "The seed of all random choices; 1 by default",
         [](Job& job, Typed value) {
             job.placing.seed = unsignedIn(value);
             if (!job.placing.seed) throw BadValue("a whole number", value);
         }},
        stored(placing, &Placing::init, "init", "START",
               "The start: random, a method's name, input for the file's own positions, or a "
               "layout file or project, which may be of an earlier version of the graph"),
        stored(placing, &Placing::keepsPositions, "keep", "",
               "Compute no layout, and use the file's own positions"),
        stored(placing, &Placing::xColumn, "x", "COLUMN",
               "With --keep, the column that gives x, or the longitude"),
        stored(placing, &Placing::yColumn, "y", "COLUMN",
               "The column that gives y, or the latitude")};
}

std::vector<JobOption> outputOptions() {
    using Outputs = Job::Outputs;
    constexpr auto outputs = &Job::outputs;
    return {
        stored(outputs, &Outputs::files, "output", "FILE",
               "A file to write: .png, .svg, .pdf, .gif, .html, .geojson, .strata, " +
                   joined(dataExtensions()) + ", or - for CSV on standard output. May be repeated"),
        stored(outputs, &Outputs::savedViewName, "save-view", "NAME",
               "Keep this picture as a named view, in the project that is written"),
        stored(outputs, &Outputs::hasAllViews, "all-views", "",
               "Write each picture once for each named view, as in figure-NAME.png"),
        stored(outputs, &Outputs::pageOmissions, "page-without", "COLUMN",
               "Leave a column out of an HTML page. May be repeated"),
        stored(outputs, &Outputs::edgesFile, "edge-table", "FILE", "Also write the edges, as CSV"),
        stored(outputs, &Outputs::levelsFile, "levels", "FILE", "Also write the hierarchy, as CSV"),
        stored(outputs, &Outputs::groupsFile, "group-table", "FILE",
               "Also write the groups with their names, sizes, ties and leaders, as CSV"),
        stored(
            outputs, &Outputs::mixingFile, "mixing-table", "FILE",
            "Also write the ties between each pair of groups, and what chance would give, as CSV"),
        stored(outputs, &Outputs::traceFile, "trace", "FILE",
               "Also write the convergence values, as CSV"),
        {"attribute", "NAME",
         "Compute and write one of: " + joined(namesOf(vertexMeasures())) + ". May be repeated",
         [](Job& job, Typed value) { job.attributes.push_back(value); }, Form::Repeated},
        {"threads", "N",
         "How many threads; by default one for each core that it may use. It never changes a "
         "result",
         [](Job& job, Typed value) { job.threads = wholeIn(value, 1, 1024); }}};
}

std::vector<JobOption> framingOptions() {
    using Framing = Job::Framing;
    constexpr auto framing = &Job::framing;
    return {{"level", "N", "The level to show; 0, the default, is the input graph",
             [](Job& job, Typed value) { job.framing.level = wholeIn(value, 0, 1000); }},
            stored(framing, &Framing::size, "size", "WxH",
                   "The size in pixels, or on paper with mm, cm or in after it; 1600x1600 by "
                   "default, and 800x800 for a GIF"),
            stored(framing, &Framing::isTransparent, "transparent", "", "Leave the background out"),
            stored(framing, &Framing::keepsVectors, "vectors", "",
                   "Keep every edge and vertex of an SVG or PDF a shape, however many there are"),
            stored(framing, &Framing::highlights, "highlight", "ID",
                   "Show a vertex as selected, with all of its edges. May be repeated, and two "
                   "show the path between them"),
            stored(framing, &Framing::downstreamOf, "highlight-downstream", "ID",
                   "Show as selected all that the edges lead to from a vertex. May be repeated"),
            stored(framing, &Framing::upstreamOf, "highlight-upstream", "ID",
                   "Show as selected all that leads to a vertex. May be repeated"),
            stored(framing, &Framing::isLevelSheet, "sheet", "",
                   "A row for each level, zooming in from left to right"),
            stored(framing, &Framing::focus, "focus", "ID",
                   "The vertex that --sheet, --zoom or an animation zooms in on"),
            {"zoom", "FACTOR", "Show a part, this many times enlarged",
             [](Job& job, Typed value) { job.framing.zoom = realIn(value, 0.01, 1e9); }},
            stored(framing, &Framing::showsSavedView, "view", "",
                   "Show the view that a project was saved with"),
            stored(framing, &Framing::namedView, "named-view", "NAME",
                   "Show a view that the project holds, with its level, selection, span and style"),
            stored(framing, &Framing::camera, "camera", "VIEW",
                   "Show a view of the window, as its Copy as command spells it"),
            {"yaw", "DEGREES", "In 3D, the turn about the vertical",
             [](Job& job, Typed value) { job.framing.yaw = realIn(value, -360, 360); }},
            {"pitch", "DEGREES", "In 3D, the tilt",
             [](Job& job, Typed value) { job.framing.pitch = realIn(value, -90, 90); }}};
}

std::vector<JobOption> animationOptions() {
    return {{.key = "animate",
             .valueName = "WAY",
             .help = "What a GIF goes through: time, growth for all edges so far, or levels. auto "
                     "takes time if the graph has times",
             .apply =
                 [](Job& job, Typed value) {
                     const auto* found = std::ranges::find(animationNames, value);
                     if (found == animationNames.end())
                         throw BadValue("auto, time, growth or levels", value);
                     job.framing.animation = static_cast<Animation>(found - animationNames.begin());
                 },
             .choices = {animationNames.begin(), animationNames.end()}},
            {"frames", "N", "How many frames a GIF has", [](Job& job, Typed value) {
                 job.framing.frameCount = wholeIn(value, 1, mostFrames);
             }}};
}

std::vector<JobOption> allOptions() {
    std::vector<JobOption> all;
    const auto add = [&](const char* group, Stage stage, std::vector<JobOption> options) {
        for (JobOption& option : options) {
            option.group = group;
            option.stage = stage;
            all.push_back(std::move(option));
        }
    };
    add("Options", Stage::Saving, outputOptions());
    add("Layout", Stage::Placing, placingOptions());
    add("Reading", Stage::Loading,
        {stored(&Job::loading, &Job::Loading::vertexTables, joinKind, "FILE",
                findStepKind(joinKind)->help + ". May be repeated")});
    add("Reading", Stage::Loading, readerOptions());
    add("Filters", Stage::Loading, filterOptions());
    add("Edits", Stage::Loading, editOptions());
    add("Groups", Stage::Loading, groupOptions());
    add("Groups", Stage::Loading, stepOptions(StepKind::Group::Collapse));
    add("Appearance", Stage::Saving,
        optionsOf(styleTable().parameters(), [](Job& job) -> Settings& { return job.appearance; }));
    add("Appearance", Stage::Saving,
        {{"style", "FILE", "A saved style. Other flags of the appearance go over it",
          [](Job& job, Typed value) { job.styleFile = value; }},
         stored(&Job::outputs, &Job::Outputs::styleFile, "save-style", "FILE",
                "Also write the appearance as JSON, for --style on another graph")});
    add(framingGroup, Stage::Saving, framingOptions());
    add(framingGroup, Stage::Saving, animationOptions());
    return all;
}

}  // namespace

std::span<const JobOption> jobOptions() {
    static const std::vector<JobOption> options = allOptions();
    return options;
}

const JobOption* findJobOption(std::string_view key) {
    std::string spelt(key);
    if (const std::size_t at = spelt.find("color"); at != std::string::npos)
        spelt.insert(at + 4, "u");
    const auto found = std::ranges::find(jobOptions(), spelt, &JobOption::key);
    return found == jobOptions().end() ? nullptr : &*found;
}

Job jobOf(const Flags& flags, Stage first) {
    Job job;
    for (const auto& [key, value] : flags) {
        const JobOption* option = findJobOption(key);
        if (option == nullptr) {
            std::vector<std::string> keys;
            for (const JobOption& known : jobOptions()) keys.push_back(known.key);
            throw UsageError(unknownNameMessage("option", key, keys));
        }
        if (option->stage < first && !(option->lastsUntilPlacing && first == Stage::Placing))
            throw UsageError(fmt::format("--{} applies only when the graph is {}", key,
                                         option->stage == Stage::Loading ? "read" : "laid out"),
                             key);
        try {
            option->apply(job, value);
        } catch (const BadValue& complaint) {
            throw UsageError(fmt::format("--{} {}", key, complaint.what()), key);
        }
    }
    for (const char* key : {"label-by", "name-by", "region-names"}) {
        if (job.appearance.contains(key)) job.loading.naming[key] = job.appearance.at(key);
    }
    if (std::ranges::count(job.loading.steps, "keep-side", &Step::kind) > 0 &&
        job.loading.settings.contains("counting")) {
        const auto counting = job.loading.settings.extract("counting");
        for (Step& step : job.loading.steps) {
            if (step.kind == "keep-side") step.settings["counting"] = counting.mapped();
        }
    }
    job.loading.shownColumns = job.loading.groupColumns;
    for (const char* key : {"colour-by", "shape-by", "label-by"}) {
        if (job.appearance.contains(key))
            job.loading.shownColumns.push_back(job.appearance.at(key));
    }
    return job;
}

Flags framingIn(Flags flags) {
    std::erase_if(
        flags, [](const auto& flag) { return findJobOption(flag.first)->group != framingGroup; });
    return flags;
}

Flags overriding(Flags earlier, const Flags& later) {
    std::erase_if(earlier, [&](const auto& flag) {
        return std::ranges::count(later, flag.first, &Flags::value_type::first) > 0;
    });
    earlier.insert(earlier.end(), later.begin(), later.end());
    return earlier;
}

}  // namespace strata
