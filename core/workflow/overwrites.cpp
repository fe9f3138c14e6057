#include "core/workflow/overwrites.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/io/bytes/output_file.h"
#include "core/io/positions_reader.h"
#include "core/io/writers/writers.h"
#include "core/metrics/graph_summary.h"
#include "core/metrics/vertex_measures.h"
#include "core/platform/paths.h"
#include "core/steps/joining.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct NamedOutput {
    std::string_view option;
    std::string path;

    bool isChosenByExtension() const { return option == "output"; }
    std::string spelt() const { return fmt::format("--{} {}", option, path); }
};

std::vector<NamedOutput> namedOutputs(const Job::Outputs& outputs) {
    std::vector<NamedOutput> all{
        {"edge-table", outputs.edgesFile},    {"group-table", outputs.groupsFile},
        {"mixing-table", outputs.mixingFile}, {"save-style", outputs.styleFile},
        {"levels", outputs.levelsFile},       {"trace", outputs.traceFile}};
    for (const std::string& path : outputs.files) all.push_back({"output", path});
    std::erase_if(all, [](const NamedOutput& output) { return output.path.empty(); });
    return all;
}

std::filesystem::path locationOfOutput(const std::string& path) {
    return platform::pathOf(path == "-" ? platform::standardOutputPath : path);
}

bool writesInto(const std::string& output, const InputFile& input) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(input.location, ignored) &&
           platform::isSameFile(locationOfOutput(output), input.location);
}

[[noreturn]] void refuseToDestroy(const InputFile& input, const std::string& output,
                                  const std::string& loss = {}) {
    constexpr std::array roleNames{"the graph", "a vertex table", "the starting layout",
                                   "an input"};
    throw UsageError(
        fmt::format("{}: writing there would destroy {}{}{}; choose another name",
                    output == "-" ? "standard output" : output,
                    roleNames.at(static_cast<std::size_t>(input.role)),
                    output == input.name ? "" : " (" + input.name + ')',
                    loss.empty() ? " that is read from it" : ", since " + loss + " would be lost"));
}

/// Whether the output's format can hold what the input holds.
bool canHoldAgain(const NamedOutput& output, const InputFile& input) {
    const std::string extension = extensionOf(platform::textOf(input.location));
    if (isStream(output.path) || extension != extensionOf(output.path)) return false;
    if (!output.isChosenByExtension())
        return output.option == "edge-table" && input.role == InputFile::Role::Graph;
    if (extension == ".strata") return input.role != InputFile::Role::Vertices;
    if (extension == ".emb") return input.role == InputFile::Role::Start;
    if (extension == ".csv")
        return otherColumnsOfLayout(platform::textOf(input.location)).has_value();
    return input.role == InputFile::Role::Graph && dataFormatOf(output.path) != nullptr;
}

bool hasEdits(const Document& document) {
    return std::ranges::any_of(document.steps,
                               [](const Step& step) { return step.isOn && isEdit(step); });
}

/// What a new table of positions would lack of an earlier one, or an empty string.
std::string lossFromTable(const InputFile& input, const Dataset& dataset) {
    const std::string path = platform::textOf(input.location);
    for (const std::string& column :
         otherColumnsOfLayout(path).value_or(std::vector<std::string>())) {
        // A column whose name is taken is written with _ after it.
        const std::string plain = column.substr(0, column.find_last_not_of('_') + 1);
        if (column != "color" && !isMeasureName(column) && dataset.attribute(column) == nullptr &&
            dataset.attribute(plain) == nullptr)
            return "its column " + inQuotes(column) +
                   (input.role == InputFile::Role::Start ? ", which --vertices would keep," : "");
    }
    if (input.role == InputFile::Role::Graph && dataset.edgeCount() > 0) return "its edges";
    // A start may be of an earlier version of the graph.
    if (input.role == InputFile::Role::Start) return {};
    const std::size_t lost = readLayoutTable(path, dataset, Match::Loose).lostCount;
    return lost > 0 ? counted(lost, "row") : "";
}

/// Whether Strata writes `graph` as exactly the input's bytes.
bool isWrittenAlike(const InputFile& input, const NamedOutput& output, const Dataset& graph) {
    const platform::TemporaryFile copy(extensionOf(output.path));
    output.isChosenByExtension() ? exportData(copy.path(), {graph})
                                 : writeEdgeCsv(copy.path(), graph);
    return loadSource(copy.path()).bytes == loadSource(platform::textOf(input.location)).bytes;
}

/// What rewriting a graph's file would lose, or an empty string. A file from another program may
/// hold what Strata does not read.
std::string lossFromGraph(const InputFile& input, const NamedOutput& output,
                          const Document& document) {
    if (document.isFiltered() || document.style.span().isLimited())
        return "what the filters leave out";
    const Dataset held = readDataset(platform::textOf(input.location));
    const Dataset& written = document.dataset;
    if (held.graph->vertexCount() > written.graph->vertexCount() ||
        held.edgeCount() != written.edgeCount() || held.isDirected() != written.isDirected() ||
        totalWeightOf(held) != totalWeightOf(written))
        return "its own edges";
    const bool isOwnLayout = held.positions && held.attribute("aggregate_1") != nullptr;
    return isOwnLayout || isWrittenAlike(input, output, held)
               ? ""
               : "whatever Strata does not read of another program's file";
}

std::string lossFrom(const InputFile& input, const NamedOutput& output, const Document& document) {
    const std::string extension = extensionOf(output.path);
    if (output.isChosenByExtension() && (extension == ".strata" || extension == ".emb")) return {};
    if (hasEdits(document) && input.role != InputFile::Role::Start)
        return "the data as it was before the edits";
    if (!output.isChosenByExtension()) return lossFromGraph(input, output, document);
    return extension == ".csv" ? lossFromTable(input, document.dataset)
                               : lossFromGraph(input, output, document);
}

}  // namespace

InputFile inputFile(InputFile::Role role, const std::string& name) {
    std::error_code ignored;
    return {role, name == "-" ? "standard input" : name,
            std::filesystem::canonical(
                platform::pathOf(name == "-" ? platform::standardInputPath : name), ignored)};
}

std::vector<InputFile> inputFilesOf(const GraphInput& input, const Job::Loading& loading) {
    std::vector<InputFile> files;
    if (const auto* path = std::get_if<std::string>(&input))
        files.push_back(inputFile(InputFile::Role::Graph, *path));
    for (const PathOrTable& table : loading.vertexTables) {
        if (const auto* path = std::get_if<std::string>(&table))
            files.push_back(inputFile(InputFile::Role::Vertices, *path));
    }
    for (const Step& step : loading.steps) {
        if (const auto path = step.settings.find(fileKey); path != step.settings.end())
            files.push_back(inputFile(InputFile::Role::Other, path->second));
    }
    return files;
}

std::vector<InputFile> inputFilesOf(const Document& document) {
    using Role = InputFile::Role;
    std::vector<InputFile> files{inputFile(Role::Graph, document.source.file.path)};
    for (const Step& step : document.steps) {
        if (step.file)
            files.push_back(inputFile(step.kind == joinKind ? Role::Vertices : Role::Other,
                                      step.file->origin.path));
    }
    return files;
}

void checkOutputsDiffer(const Job::Outputs& outputs) {
    const std::vector<NamedOutput> all = namedOutputs(outputs);
    for (auto first = all.begin(); first != all.end(); ++first) {
        for (auto second = first + 1; second != all.end(); ++second) {
            const bool areAlike = first->option == second->option &&
                                  extensionOf(first->path) == extensionOf(second->path);
            if (areAlike || (isStream(first->path) && isStream(second->path)) ||
                !platform::isSameFile(locationOfOutput(first->path),
                                      locationOfOutput(second->path)))
                continue;
            throw UsageError(fmt::format("{} and {} are the same file, so one would be lost",
                                         first->spelt(), second->spelt()),
                             second->option);
        }
    }
}

void checkInputsSurvive(std::span<const InputFile> inputs, const Job::Outputs& outputs,
                        const Document* document) {
    for (const NamedOutput& output : namedOutputs(outputs)) {
        for (const InputFile& input : inputs) {
            if (!writesInto(output.path, input)) continue;
            if (!canHoldAgain(output, input)) refuseToDestroy(input, output.path);
            if (document == nullptr) continue;
            if (const std::string loss = lossFrom(input, output, *document); !loss.empty())
                refuseToDestroy(input, output.path, loss);
        }
    }
}

void checkIsNoInput(std::span<const InputFile> inputs, const std::string& path) {
    for (const InputFile& input : inputs) {
        if (writesInto(path, input)) refuseToDestroy(input, path);
    }
}

}  // namespace strata
