#include "app/command_line.h"

#include <filesystem>
#include <memory>
#include <ranges>

#include <CLI/CLI.hpp>

#include "app/verbs.h"
#include "core/io/export_data.h"
#include "core/platform/paths.h"
#include "core/scene/look/style.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr const char* inputHelp =
    "A graph file, an archive, a project, - for standard input, or example:NAME";

/// Adds a verb, and returns it with the arguments that it will be run on.
template <class Arguments>
std::pair<CLI::App&, Arguments&> addVerb(CLI::App& app, const char* name, const char* summary,
                                         void (*run)(const Arguments&)) {
    const auto arguments = std::make_shared<Arguments>();
    CLI::App& verb = *app.add_subcommand(name, summary);
    verb.callback([arguments, run] { run(*arguments); });
    return {verb, *arguments};
}

CLI::Option* addOption(CLI::App& verb, const JobOption& option, Flags& flags) {
    using Form = JobOption::Form;
    const std::string& key = option.key;
    std::string names = key == "output" ? "-o,--output" : "--" + key;
    if (const std::size_t at = key.find("colour"); at != std::string::npos)
        names += ",--" + std::string(key).erase(at + 4, 1);
    if (option.form == Form::Toggle) names += ",!--no-" + key;
    const auto add = [&flags, key](const std::string& value) { flags.emplace_back(key, value); };
    const auto turn = [add](std::int64_t count) { add(count > 0 ? "true" : "false"); };
    CLI::Option* added = option.form == Form::Switch || option.form == Form::Toggle
                             ? verb.add_flag_function(names, turn, option.help)
                             : verb.add_option_function<std::string>(names, add, option.help)
                                   ->type_name(option.valueName);
    // Filters stack in the order in which they are written.
    return added->trigger_on_parse(option.form == Form::Repeated || option.form == Form::Switch)
        ->group(option.group);
}

CLI::Option* addOption(CLI::App& verb, std::string_view key, Flags& flags) {
    return addOption(verb, *findJobOption(key), flags)->group("Options");
}

/// The graph, and the options of the stages up to `last`.
void addInput(CLI::App& verb, InputArguments& input,
              JobOption::Stage last = JobOption::Stage::Loading) {
    verb.add_option("INPUT", input.path, inputHelp)->required();
    for (const JobOption& option : jobOptions()) {
        if (option.stage <= last || option.key == "threads") addOption(verb, option, input.flags);
    }
}

void addTimeSpan(CLI::App& verb, InputArguments& input) {
    for (const char* key : timeKeys) addOption(verb, key, input.flags)->group("Filters");
}

void addLayout(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "layout", "Lay a graph out, and write positions or pictures", runLayout);
    addInput(verb, into.input, JobOption::Stage::Saving);
    verb.add_flag("--times", into.printsTimes, "Tell how long each phase took");
}

void addInfo(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "info", "Tell what a file holds, and how it was read", runInfo);
    addInput(verb, into.input);
    addTimeSpan(verb, into.input);
    verb.add_flag("--summary", into.summarises,
                  "Also measure the density, clustering, diameter, modularity and degrees");
    verb.add_flag("--json", into.asJson, "Print JSON");
}

void addPath(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "path", "Print a path of the fewest edges, one id a line", runPath);
    addInput(verb, into.input);
    addTimeSpan(verb, into.input);
    verb.add_option("FROM", into.from, "The id or label of a vertex")->required();
    verb.add_option("TO", into.to, "That of another")->required();
    verb.add_flag("--labels", into.showsLabels, "Print each vertex's label after its id");
}

void addCycles(CLI::App& app) {
    auto [verb, into] = addVerb(
        app, "cycles", "Print a cycle of each strong component, the largest first", runCycles);
    addInput(verb, into.input);
    addTimeSpan(verb, into.input);
    verb.add_flag("--labels", into.showsLabels, "Print labels in place of ids");
    verb.add_flag("--json", into.asJson, "Print JSON, with all the members of each component");
}

void addDuplicates(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "duplicates",
                "List names that look like other spellings, as a table for --merge", runDuplicates);
    addInput(verb, into);
}

void addMetrics(CLI::App& app) {
    auto [verb, into] = addVerb(app, "metrics", "Measure a layout from any program", runMetrics);
    addInput(verb, into.input);
    verb.add_option("LAYOUT", into.layout, "A table with the columns id, x, y and perhaps z")
        ->required();
    verb.add_option("--labels", into.labels,
                    "Lines of an id and a class: the clusters of cluster distance")
        ->type_name("FILE");
    verb.add_flag("--exact", into.isExact, "Do not sample, however large the graph");
    verb.add_flag("--json", into.asJson, "Print JSON");
}

void addEvaluate(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "evaluate", "Measure an embedding from any program", runEvaluate);
    addInput(verb, into.input);
    verb.add_option("VECTORS", into.vectors, "word2vec text, or a table of positions")->required();
    verb.add_option("--labels", into.labels, "Lines of an id and a class, to classify")
        ->type_name("FILE");
    verb.add_flag("--json", into.asJson, "Print JSON");
}

void addGenerate(CLI::App& app) {
    auto [verb, into] = addVerb(app, "generate", "Make a graph", runGenerate);
    verb.add_option("FAMILY", into.family, "One of the families below")->required();
    addOption(verb, "set", into.flags)->description("A parameter of the family. May be repeated");
    addOption(verb, "output", into.flags)
        ->description("A file to write: " + joined(dataExtensions(false)) +
                      ", or - for standard output")
        ->required();
    for (const char* key : {"seed", "threads"}) addOption(verb, key, into.flags);
    verb.footer(describeFamilies);
}

void addMethods(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "methods", "List the methods and their parameters", runMethods);
    verb.add_flag("--json", into.asJson, "Print JSON");
}

/// A mistyped verb would otherwise be taken for a file to open.
void refuseMistypedVerb(const CLI::App& app, const std::string& word) {
    if (word.empty() || word.find_first_of("./:-") != std::string::npos ||
        std::filesystem::exists(platform::pathOf(word)))
        return;
    std::vector<std::string> verbs;
    for (const CLI::App* verb : app.get_subcommands({})) verbs.push_back(verb->get_name());
    throw UsageError(unknownNameMessage("verb or file", word, verbs));
}

}  // namespace

void runCommandLine(const std::vector<std::string>& arguments) {
    CLI::App app("Strata shows a large graph as a map. With no verb it opens its window.",
                 "strata");
    app.set_version_flag("--version", "strata " STRATA_VERSION);
    app.require_subcommand(0, 1);
    std::string input;
    app.add_option("INPUT", input, inputHelp);
    // Declaring the options of every verb would take longer than a small layout.
    const std::vector<std::pair<std::string_view, void (*)(CLI::App&)>> verbs{
        {"layout", addLayout},     {"info", addInfo},
        {"path", addPath},         {"metrics", addMetrics},
        {"evaluate", addEvaluate}, {"generate", addGenerate},
        {"methods", addMethods},   {"duplicates", addDuplicates},
        {"cycles", addCycles}};
    const std::string first = arguments.size() > 1 ? arguments[1] : "";
    const bool isVerb = std::ranges::count(verbs | std::views::keys, first) > 0;
    for (const auto& [name, add] : verbs) {
        if (!isVerb || name == first) add(app);
    }
    try {
        app.parse(
            std::vector(arguments.rbegin(), arguments.rend() - 1));  // it takes them backwards
    } catch (const CLI::Success& request) {
        app.exit(request);  // prints the help or the version
        return;
    } catch (const CLI::ParseError& error) {
        if (!first.empty() && app.get_subcommands().empty()) refuseMistypedVerb(app, first);
        throw UsageError(std::string(error.what()) + " (see --help)");
    }
    if (!app.get_subcommands().empty()) return;
    refuseMistypedVerb(app, input);
    runWindow(arguments[0], input);
}

}  // namespace strata
