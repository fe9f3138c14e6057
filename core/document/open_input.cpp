#include "core/document/open_input.h"

#include <fmt/format.h>

#include "core/document/projects/project_file.h"
#include "core/document/replay.h"
#include "core/graph/generated/families.h"
#include "core/io/graph_data.h"
#include "core/platform/paths.h"

namespace strata {
namespace {

/// For a graph that is ready made. Only the options for its edges and for a table of vertices can
/// still apply.
void refuseOptions(const std::string& name, const ReadOptions& options) {
    for (const auto& [key, value] : readOptionsTable().write(options)) {
        if (key != "vertex-id" && key != "dates" && key != "decimal" && key != "directed" &&
            key != "repeats" && key != "type")
            throw UsageError(
                fmt::format("{}: --{} does not apply to a project or an example", name, key), key);
    }
}

/// Adds the shown class columns to "leave-out", so that a reload gives the same vectors whatever is
/// shown then.
Settings withShownClassesLeftOut(Settings settings, const Dataset& dataset,
                                 std::span<const std::string> shown) {
    for (const std::string& name : shown) {
        const Attribute* column = dataset.attribute(name);
        if (!dataset.sketch || settings.contains("columns") || column == nullptr ||
            column->role != Role::Class)
            continue;
        std::string& list = settings["leave-out"];
        list += (list.empty() ? "" : ",") + name;
    }
    return settings;
}

}  // namespace

Opened parseInput(Source source, const Settings& settings, const Progress& progress,
                  const std::vector<std::string>& shown) {
    ReadOptions options = readOptionsTable().read(settings);
    options.shown = shown;
    const std::string name = platform::fileNameIn(source.name);
    Unwrapped content = unwrap(std::move(source), options, progress);
    if (content.isProject()) {
        refuseOptions(name, options);
        Opened opened = parseProject(content.text.name, content.projectMembers, progress);
        opened.document =
            withEdgeRules(opened.document, readOptionsTable().write(options), progress);
        return opened;
    }
    Dataset dataset = datasetIn(std::move(content), options, progress);
    dataset.name = name;
    Settings kept = withShownClassesLeftOut(settings, dataset, shown);
    return {Document::of(std::move(dataset), {}, std::move(kept))};
}

Opened openInput(const std::string& input, const Settings& settings, const Progress& progress,
                 const std::vector<std::string>& shown) {
    if (input.starts_with(examplePrefix)) {
        const ReadOptions options = readOptionsTable().read(settings);
        refuseOptions(input, options);
        Dataset dataset = makeExample(input.substr(examplePrefix.size()));
        if (!dataset.textColumn.empty()) {
            const Vertex count = dataset.graph->vertexCount();
            dataset = datasetOf({.name = dataset.name,
                                 .list = {count},
                                 .ids = dataset.ids.spelt(count),
                                 .attributes = dataset.attributes},
                                {.text = dataset.textColumn}, progress);
        }
        reconsiderEdges(dataset, options, progress);
        return {Document::of(std::move(dataset), {input}, settings)};
    }
    SourceFile file = sourceFileAt(input);  // first, in case it changes meanwhile
    Opened opened = parseInput(loadSource(input, progress), settings, progress, shown);
    if (!opened.isProjectFile) opened.document.source.file = std::move(file);
    return opened;
}

Dataset readDataset(const std::string& input, const ReadOptions& options,
                    const Progress& progress) {
    return openInput(input, readOptionsTable().write(options), progress).document.dataset;
}

}  // namespace strata
