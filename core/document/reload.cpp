#include "core/document/reload.h"

#include <fmt/format.h>

#include "core/document/open_input.h"
#include "core/document/replay.h"
#include "core/platform/paths.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Where to read a file from, or an empty string for nowhere. Only a regular file will do, since a
/// project could name a device that never ends.
std::string locate(const std::string& path, const Reload& reload) {
    if (const auto moved = reload.moved.find(path); moved != reload.moved.end())
        return moved->second;
    if (path.empty() || path.starts_with(examplePrefix)) return path;
    std::vector<std::filesystem::path> folders{platform::pathOf(path).parent_path()};
    for (const auto& [from, to] : reload.moved) {
        if (!to.empty()) folders.push_back(platform::pathOf(to).parent_path());
    }
    if (!reload.folder.empty()) folders.emplace_back(reload.folder);
    for (const std::filesystem::path& folder : folders) {
        std::string found =
            sourceFileAt(platform::textOf(folder / platform::pathOf(path).filename())).path;
        if (!found.empty()) return found;
    }
    throw MissingSource(path, {});
}

std::string changeOf(std::size_t now, std::size_t earlier, std::string_view singular,
                     std::string_view plural) {
    return counted(now, singular, plural) + (now == earlier ? ""
                                             : now > earlier
                                                 ? " (" + withCommas(now - earlier) + " more)"
                                                 : " (" + withCommas(earlier - now) + " fewer)");
}

void noteLostColumns(const Dataset& earlier, const Dataset& now, const Progress& progress) {
    std::vector<std::string> lost;
    for (const Attribute& column : earlier.attributes) {
        if (column.origin != Origin::Computed && now.attribute(column.name) == nullptr)
            lost.push_back(inQuotes(column.name));
    }
    for (const std::string& name : earlier.edgeColumnNames()) {
        if (!now.edgeColumn(name)) lost.push_back(inQuotes(name));
    }
    if (!lost.empty()) progress.note("the data no longer has " + joined(lost));
    if (earlier.hasWeights() && !now.hasWeights())
        progress.note("the edges no longer have weights");
}

}  // namespace

MissingSource::MissingSource(const std::string& path, const std::string& graphName)
    : InputError(
          path.empty() ? graphName : path, 0,
          path.empty()
              ? "the project does not say which file this graph came from; --reload-from names it"
              : "this source of the project is not there; --reload-from says where it is now",
          "reload-from"),
      path_(std::make_shared<const std::string>(path)) {}

Document reloaded(const Document& document, const Reload& reload, const Progress& progress) {
    GraphSource source = document.source;
    std::vector<Step> steps = document.steps;
    std::vector<std::string> paths;
    const std::string graphPath = locate(source.file.path, reload);
    if (!graphPath.empty()) paths.push_back(graphPath);
    for (Step& step : steps) {
        step.report.problem.clear();  // so that the problem is reported again
        const bool readsFile = step.isOn && step.file && !step.file->origin.path.empty();
        if (const std::string path = readsFile ? locate(step.file->origin.path, reload) : "";
            !path.empty())
            step.settings[fileKey] = paths.emplace_back(path);
    }
    const bool isUnknown = source.file.path.empty() && !reload.moved.contains("") &&
                           source.dataset.graph->vertexCount() > 0;
    if (paths.empty() && isUnknown) throw MissingSource("", source.dataset.name);
    if (paths.empty()) {
        progress.note("there is no file to read again");
        return document;
    }
    progress.note("read again: " + joined(paths));
    if (isUnknown)
        progress.note("the graph's own file is not known, so its edges are as they were");
    if (!graphPath.empty()) {
        Opened opened = openInput(graphPath, reload.settings.value_or(source.settings), progress);
        if (opened.isProjectFile)
            throw InputError(graphPath, 0, "this is a project, not the source of one");
        source = std::move(opened.document.source);
        for (const std::string& note : source.dataset.notes) {
            if (std::ranges::count(document.source.dataset.notes, note) == 0) progress.note(note);
        }
    }
    Document after = withSource(document, std::move(source), std::move(steps), progress);
    noteLostColumns(document.dataset, after.dataset, progress);
    progress.note(fmt::format(
        "there are {} and {}",
        changeOf(after.dataset.graph->vertexCount(), document.dataset.graph->vertexCount(),
                 "vertex", "vertices"),
        changeOf(after.dataset.edgeCount(), document.dataset.edgeCount(), "edge", "edges")));
    return after;
}

}  // namespace strata
