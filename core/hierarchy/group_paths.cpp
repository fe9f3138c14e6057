#include "core/hierarchy/group_paths.h"

#include <map>

#include "core/support/text.h"

namespace strata {
namespace {

/// A deeper path stays whole from there on, which bounds the number of levels.
constexpr std::size_t deepestPath = 12;

std::vector<std::string> namesInPath(std::string_view text) {
    std::vector<std::string> names;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t end =
            names.size() + 1 < deepestPath ? std::min(rest.find('/'), rest.size()) : rest.size();
        if (const std::string_view name = trimmed(rest.substr(0, end)); !name.empty())
            names.emplace_back(name);
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    if (names.empty()) names.emplace_back(text);
    return names;
}

GroupPaths splitAtSlashes(const CodedTexts& texts) {
    GroupPaths split{{}, texts.codes()};
    for (const std::string& text : texts.dictionary())
        split.paths.push_back({namesInPath(text), text});
    return split;
}

/// A collapsed vertex has the path of its group already.
GroupPaths withoutLastNames(const GroupPaths& whole, const Dataset& dataset) {
    const Attribute::Numbers* counts = dataset.memberCounts();
    std::vector<std::string> folders(whole.pathOf.size());
    for (Vertex v = 0; v < folders.size(); ++v) {
        if (whole.pathOf[v] == noVertex) continue;
        const std::span<const std::string> names = whole.paths[whole.pathOf[v]].names;
        folders[v] = joined(names.first(names.size() - (isCollapsed(counts, v) ? 0 : 1)), "/");
    }
    return splitAtSlashes(CodedTexts(folders));
}

/// A vertex that others lie inside belongs to the group that it heads.
GroupPaths pathsThroughParents(const CodedTexts& parents, const Dataset& dataset) {
    const std::vector<std::string>& ids = parents.dictionary();
    std::map<std::string_view, Vertex> codes;
    for (const std::string& id : ids) codes.emplace(id, codes.size());
    GroupPaths found{{}, parents.codes()};
    std::vector<Vertex> above(ids.size(), noVertex);
    std::vector<std::string> names = ids;
    for (Vertex v = 0; v < parents.size(); ++v) {
        const auto code = codes.find(dataset.ids[v]);
        if (code == codes.end()) continue;
        above[code->second] = std::exchange(found.pathOf[v], code->second);
        names[code->second] = dataset.nameOf(v);
    }
    for (Vertex code = 0; code < ids.size(); ++code) {
        std::vector<Vertex> chain;
        for (Vertex next = code;
             next != noVertex && chain.size() < deepestPath && std::ranges::count(chain, next) == 0;
             next = above[next])
            chain.push_back(next);
        GroupPaths::Path& path = found.paths.emplace_back();
        for (; !chain.empty(); chain.pop_back()) path.names.push_back(names[chain.back()]);
        path.text = joined(path.names, "/");
    }
    return found;
}

}  // namespace

double memberCountOf(const Attribute::Numbers* counts, Vertex v) {
    return counts != nullptr && (*counts)[v] > 1 ? std::min<double>((*counts)[v], maxVertices) : 1;
}

bool areNearlyUnique(const GroupPaths& paths, const Dataset& dataset) {
    const Attribute::Numbers* counts = dataset.memberCounts();
    double withValue = 0;
    for (Vertex v = 0; v < paths.pathOf.size(); ++v)
        withValue += paths.pathOf[v] != noVertex ? memberCountOf(counts, v) : 0;
    const auto distinct = static_cast<double>(paths.paths.size());
    return distinct > 3 && distinct > 0.8 * withValue;
}

std::optional<GroupPaths> groupPathsOf(const Dataset& dataset, const std::string& column) {
    const Attribute* attribute =
        column == "cluster" ? dataset.attribute(clusterPathColumn) : nullptr;
    if (attribute == nullptr) attribute = dataset.attribute(column);
    if (attribute != nullptr && attribute->origin == Origin::Computed) return std::nullopt;
    if (attribute == nullptr && column != "id") return std::nullopt;
    const CodedTexts texts = attribute != nullptr
                                 ? textsOf(*attribute)
                                 : CodedTexts(dataset.ids.spelt(dataset.graph->vertexCount()));
    if (attribute != nullptr && attribute->role == Role::Parent)
        return pathsThroughParents(texts, dataset);
    GroupPaths paths = splitAtSlashes(texts);
    const auto nested = std::ranges::count_if(
        paths.paths, [](const GroupPaths::Path& path) { return path.names.size() > 1; });
    return 2 * nested > std::ssize(paths.paths) && areNearlyUnique(paths, dataset)
               ? withoutLastNames(paths, dataset)
               : paths;
}

}  // namespace strata
