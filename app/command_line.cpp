#include "app/command_line.h"

#include <filesystem>
#include <memory>

#include <CLI/CLI.hpp>

#include "app/verbs.h"
#include "core/io/export_data.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/look/style.h"
#include "core/support/named.h"
#include "core/support/parallel.h"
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

void addThreads(CLI::App& verb) {
    verb.add_option_function<std::size_t>(
            "--threads", setThreadCount,
            "How many threads; by default one for each core. It never changes a result")
        ->check(CLI::Range(1, 1024));
}

/// A flag for each declared parameter, under its own heading in the help.
void addParameters(CLI::App& verb, const std::vector<Parameter>& parameters, Settings& settings,
                   const char* heading) {
    for (const Parameter& parameter : parameters) {
        std::string names = "--" + parameter.key;
        if (const std::size_t at = parameter.key.find("colour"); at != std::string::npos)
            names += ",--" + std::string(parameter.key).erase(at + 4, 1);
        const auto store = [&settings, parameter](const std::string& value) {
            parameter.parse(value);
            settings[parameter.key] = value;
        };
        CLI::Option* option =
            parameter.kind == Parameter::Kind::Flag
                ? verb.add_flag_function(
                      names + ",!--no-" + parameter.key,
                      [store](std::int64_t count) { store(count > 0 ? "true" : "false"); },
                      parameter.help)
                : verb.add_option_function<std::string>(
                          names, store,
                          parameter.help + (parameter.kind == Parameter::Kind::Text
                                                ? ""
                                                : " It is " + parameter.accepted() + '.'))
                      ->type_name("VALUE");
        option->group(heading);
    }
}

/// The filters stack in the order in which they are written.
void addFilters(CLI::App& verb, InputArguments& input) {
    using Kind = Filter::Kind;
    std::vector<Filter>& filters = input.filters;
    const auto flagOf = [](Kind kind) {
        return std::string("--") + filterKindNames[static_cast<std::size_t>(kind)];
    };
    const auto grouped = [](CLI::Option* option, const char* value) {
        return option->trigger_on_parse()->type_name(value)->group("Filters");
    };
    const auto addExpression = [&](Kind kind, const char* help) {
        const auto push = [&filters, kind](const std::string& text) {
            filters.push_back({kind, text});
        };
        grouped(verb.add_option_function<std::string>(flagOf(kind), push, help), "EXPR");
    };
    const auto addAmount = [&](const std::string& flag, const std::function<void(const int&)>& take,
                               const char* help) {
        grouped(verb.add_option_function<int>(flag, take, help), "N")
            ->check(CLI::Range(0, 1'000'000));
    };
    addExpression(
        Kind::Vertices,
        "Keep the vertices of which it is true, such as 'degree >= 2 and class == \"Physics\"'");
    addExpression(Kind::Edges, "Keep the edges of which it is true, such as 'weight > 0.5'");
    grouped(verb.add_flag_callback(
                flagOf(Kind::LargestComponent),
                [&filters] { filters.push_back({Kind::LargestComponent}); },
                "Keep the largest component"),
            "");
    addAmount(
        flagOf(Kind::Core),
        [&filters](int k) {
            filters.push_back({Kind::Core, {}, k});
        },
        "Keep the largest part in which every vertex has N neighbours");
    addAmount(
        flagOf(Kind::Strongest),
        [&filters](int k) {
            filters.push_back({Kind::Strongest, {}, k});
        },
        "Keep the edges to each vertex's N most strongly tied neighbours");
    const auto addCentre = [&filters](const std::string& id) {
        if (filters.empty() || filters.back().kind != Kind::Surroundings)
            filters.push_back({Kind::Surroundings});
        filters.back().ids.push_back(id);
    };
    grouped(
        verb.add_option_function<std::string>(flagOf(Kind::Surroundings), addCentre,
                                              "Keep the surroundings of a vertex. May be repeated"),
        "ID");
    const auto setDepth = [&filters](int hops) {
        if (filters.empty() || filters.back().kind != Kind::Surroundings)
            throw UsageError("--depth must follow --around");
        filters.back().amount = hops;
    };
    addAmount("--depth", setDepth, "How many hops those surroundings reach; 1 by default");
    verb.add_flag("--no-filters", input.dropsSavedFilters,
                  "Drop the filters that a project was saved with")
        ->group("Filters");
}

void addTimeSpan(CLI::App& verb, InputArguments& input) {
    std::vector<Parameter> parameters = styleTable().parameters();
    std::erase_if(parameters, [](const Parameter& each) {
        return std::ranges::count(timeKeys, each.key) == 0;
    });
    addParameters(verb, parameters, input.timeSettings, "Filters");
}

void addInput(CLI::App& verb, InputArguments& input) {
    verb.add_option("INPUT", input.path, inputHelp)->required();
    verb.add_option("--vertices", input.vertexTables,
                    "A table of vertices, or a file of classes, to join by id. May be repeated")
        ->type_name("FILE")
        ->allow_extra_args(false)
        ->group("Reading");
    addParameters(verb, readOptionsTable().parameters(), input.readSettings, "Reading");
    addFilters(verb, input);
}

void addSettings(CLI::App& verb, std::vector<std::string>& assignments, const char* help) {
    verb.add_option("--set", assignments, help)->type_name("KEY=VALUE")->allow_extra_args(false);
}

CLI::Option* addOutputs(CLI::App& verb, std::vector<std::string>& outputs,
                        const std::string& help) {
    return verb.add_option("-o,--output", outputs, help)
        ->type_name("FILE")
        ->allow_extra_args(false);
}

void addLayout(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "layout", "Lay a graph out, and write positions or pictures", runLayout);
    addInput(verb, into.input);
    addOutputs(verb, into.outputs,
               "A file to write: .png, .svg, .pdf, .geojson, .strata, " + joined(dataExtensions()) +
                   ", or - for CSV on standard output. May be repeated");
    verb.add_option("--method", into.method, "See 'strata methods'");
    verb.add_option("--preset", into.preset, "Named settings of the method, such as 'paper'");
    addSettings(verb, into.assignments, "A parameter of the method. May be repeated");
    verb.add_option("--dim", into.dimension, "The number of dimensions; 2 by default")
        ->check(CLI::Range(std::size_t{1}, maxDimension));
    verb.add_option("--seed", into.seed, "The seed of all random choices; 1 by default");
    addThreads(verb);
    verb.add_option("--init", into.init,
                    "The start: random, a method's name, input for the file's own positions, or a "
                    "layout file or project, which may be of an earlier version of the graph");
    verb.add_flag("--keep", into.keepsPositions,
                  "Compute no layout, and use the file's own positions");
    CLI::Option* across = verb.add_option("--x", into.xColumn,
                                          "With --keep, the column that gives x, or the longitude")
                              ->type_name("COLUMN");
    across->needs(verb.add_option("--y", into.yColumn, "The column that gives y, or the latitude")
                      ->type_name("COLUMN")
                      ->needs(across));
    verb.add_option("--edge-table", into.edgesFile, "Also write the edges, as CSV")
        ->type_name("FILE");
    verb.add_option("--levels", into.levelsFile, "Also write the hierarchy, as CSV")
        ->type_name("FILE");
    verb.add_option("--trace", into.traceFile, "Also write the convergence values, as CSV")
        ->type_name("FILE");
    verb.add_option(
            "--attribute", into.attributes,
            "Compute and write one of: " + joined(namesOf(vertexMeasures())) + ". May be repeated")
        ->allow_extra_args(false);
    verb.add_flag("--times", into.printsTimes, "Tell how long each phase took");

    addParameters(verb, styleTable().parameters(), into.styleSettings, "Appearance");

    PictureArguments& picture = into.picture;
    verb.option_defaults()->group("Pictures");
    verb.add_option("--level", picture.level,
                    "The level to show; 0, the default, is the input graph")
        ->check(CLI::Range(0, 1000));
    verb.add_option("--size", picture.size,
                    "The size in pixels, or on paper with mm, cm or in after it")
        ->type_name("WxH")
        ->capture_default_str();
    verb.add_flag("--transparent", picture.isTransparent, "Leave the background out");
    verb.add_flag("--vectors", picture.keepsVectors,
                  "Keep every edge and vertex of an SVG or PDF a shape, however many there are");
    verb.add_option("--highlight", picture.highlights,
                    "Show a vertex as selected, with all of its edges. May be repeated, and two "
                    "show the path between them")
        ->type_name("ID")
        ->allow_extra_args(false);
    verb.add_flag("--sheet", picture.isSheet,
                  "A row for each level, zooming in from left to right");
    verb.add_option("--focus", picture.focus, "The vertex that --sheet or --zoom zooms in on")
        ->type_name("ID");
    verb.add_option("--zoom", picture.zoom, "Show a part, this many times enlarged")
        ->check(CLI::Range(0.01, 1e9));
    verb.add_flag("--view", picture.showsSavedView, "Show the view that a project was saved with");
    verb.add_option("--camera", picture.camera,
                    "Show a view of the window, as its Copy as command spells it")
        ->type_name("VIEW");
    verb.add_option("--yaw", picture.yaw, "In 3D, the turn about the vertical, in degrees")
        ->check(CLI::Range(-360.0, 360.0));
    verb.add_option("--pitch", picture.pitch, "In 3D, the tilt, in degrees")
        ->check(CLI::Range(-90.0, 90.0));
}

void addInfo(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "info", "Tell what a file holds, and how it was read", runInfo);
    addInput(verb, into.input);
    addTimeSpan(verb, into.input);
    verb.add_flag("--summary", into.summarises,
                  "Also measure the density, clustering, diameter, modularity and degrees");
    verb.add_flag("--json", into.asJson, "Print JSON");
    addThreads(verb);
}

void addPath(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "path", "Print a path of the fewest edges, one id a line", runPath);
    addInput(verb, into.input);
    addTimeSpan(verb, into.input);
    verb.add_option("FROM", into.from, "The id or label of a vertex")->required();
    verb.add_option("TO", into.to, "That of another")->required();
    verb.add_flag("--labels", into.showsLabels, "Print each vertex's label after its id");
    addThreads(verb);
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
    addThreads(verb);
}

void addEvaluate(CLI::App& app) {
    auto [verb, into] =
        addVerb(app, "evaluate", "Measure an embedding from any program", runEvaluate);
    addInput(verb, into.input);
    verb.add_option("VECTORS", into.vectors, "word2vec text, or a table of positions")->required();
    verb.add_option("--labels", into.labels, "Lines of an id and a class, to classify")
        ->type_name("FILE");
    verb.add_flag("--json", into.asJson, "Print JSON");
    addThreads(verb);
}

void addGenerate(CLI::App& app) {
    auto [verb, into] = addVerb(app, "generate", "Make a graph", runGenerate);
    verb.add_option("FAMILY", into.family, "One of the families below")->required();
    addSettings(verb, into.assignments, "A parameter of the family. May be repeated");
    addOutputs(verb, into.outputs,
               "A file to write: " + joined(dataExtensions(false)) + ", or - for standard output")
        ->required();
    verb.add_option("--seed", into.seed, "The seed of all random choices; 1 by default");
    addThreads(verb);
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
        std::filesystem::exists(word))
        return;
    std::vector<std::string> verbs;
    for (const CLI::App* verb : app.get_subcommands({})) verbs.push_back(verb->get_name());
    throw UsageError(unknownNameMessage("verb or file", word, verbs));
}

}  // namespace

void runCommandLine(int argc, char** argv) {
    CLI::App app("Strata shows a large graph as a map. With no verb it opens its window.",
                 "strata");
    app.set_version_flag("--version", "strata " STRATA_VERSION);
    app.require_subcommand(0, 1);
    std::string input;
    app.add_option("INPUT", input, inputHelp);
    addLayout(app);
    addInfo(app);
    addPath(app);
    addMetrics(app);
    addEvaluate(app);
    addGenerate(app);
    addMethods(app);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);  // prints the help or the version
        return;
    } catch (const CLI::ParseError& error) {
        if (argc > 1 && app.get_subcommands().empty()) refuseMistypedVerb(app, argv[1]);
        throw UsageError(std::string(error.what()) + " (see --help)");
    }
    if (!app.get_subcommands().empty()) return;
    refuseMistypedVerb(app, input);
    runWindow(input);
}

}  // namespace strata
