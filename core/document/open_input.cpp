#include "core/document/open_input.h"

#include <fmt/format.h>

#include "core/graph/generated/families.h"
#include "core/hierarchy/coarsening.h"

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

}  // namespace

Opened parseInput(Source source, const ReadOptions& options, const Progress& progress) {
    const std::string name = std::filesystem::path(source.name).filename().string();
    Unwrapped content = unwrap(std::move(source), options, progress);
    if (content.isProject()) {
        refuseOptions(name, options);
        Project project = parseProject(content.text.name, content.projectMembers, progress);
        if (options.repeats != Repeats::Auto || options.directed != Answer::Auto) {
            Dataset source = project.source();
            reconsiderEdges(source, options, progress);
            project.show(refiltered(project.shown(), source, project.filters(), progress));
        }
        return {std::move(project), true};
    }
    Opened opened{{datasetIn(std::move(content), options, progress)}};
    opened.project.dataset.name = name;
    return opened;
}

Opened openInput(const std::string& input, const ReadOptions& options, const Progress& progress) {
    if (input.starts_with(examplePrefix)) {
        refuseOptions(input, options);
        Opened opened{{makeExample(input.substr(examplePrefix.size()))}};
        reconsiderEdges(opened.project.dataset, options, progress);
        return opened;
    }
    return parseInput(loadSource(input, progress), options, progress);
}

Dataset readDataset(const std::string& input, const ReadOptions& options,
                    const Progress& progress) {
    return openInput(input, options, progress).project.dataset;
}

Snapshot snapshotOfInput(const Dataset& dataset, const Progress& progress) {
    return fitSnapshot(hierarchyOf(dataset, progress), 0, *dataset.positions);
}

}  // namespace strata
