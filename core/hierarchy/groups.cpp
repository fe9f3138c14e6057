#include "core/hierarchy/groups.h"

#include <algorithm>
#include <numeric>

#include "core/graph/modularity.h"
#include "core/support/text.h"

namespace strata {

std::vector<bool> areInTinyComponents(const Hierarchy& hierarchy, std::size_t level) {
    const std::span<const Vertex> sizes = hierarchy.sizes(level);
    std::vector<bool> areTiny(sizes.size());
    if (hierarchy.graph(0).edgeCount() == 0 || hierarchy.hasOwnGroups()) return areTiny;
    const Partition components = connectedComponents(hierarchy.graph(level));
    std::vector<Vertex> totals(components.partCount());
    for (Vertex v = 0; v < sizes.size(); ++v) totals[components.partOf(v)] += sizes[v];
    const Vertex largest = std::ranges::max(totals);
    for (Vertex v = 0; v < sizes.size(); ++v)
        areTiny[v] = isTinyComponent(totals[components.partOf(v)], largest);
    return areTiny;
}

std::size_t coarsestGroupLevel(const Hierarchy& hierarchy) {
    return hierarchy.hasOwnGroups() ? hierarchy.topLevel() : hierarchy.groupLevel();
}

bool gathersOwnGroups(const Hierarchy& hierarchy) {
    return hierarchy.hasOwnGroups() &&
           hierarchy.graph(hierarchy.topLevel()).vertexCount() < hierarchy.graph(0).vertexCount();
}

const char* termForLevel(const Hierarchy& hierarchy, std::size_t level) {
    const bool isCommunity = hierarchy.grouping().kind == Grouping::Kind::Communities &&
                             level == hierarchy.groupLevel() && !hierarchy.isOwnLevel(level);
    return isCommunity ? "Community" : "Group";
}

double modularityOfGroups(const Hierarchy& hierarchy) {
    const Graph& groups = hierarchy.graph(hierarchy.groupLevel());
    std::vector<Vertex> each(groups.vertexCount());
    std::iota(each.begin(), each.end(), 0);
    return modularity(groups, each);
}

std::string countOnLevel(const Hierarchy& hierarchy, std::size_t level) {
    const Vertex count = hierarchy.graph(level).vertexCount();
    if (level == 0) return counted(count, "vertex", "vertices");
    const std::string term = lowerCase(termForLevel(hierarchy, level));
    return counted(count, term, term == "community" ? "communities" : "");
}

std::vector<Vertex> groupsOf(const Hierarchy& hierarchy) {
    std::vector<Vertex> groups = hierarchy.aggregatesOfInput(hierarchy.groupLevel());
    if (hierarchy.grouping().kind != Grouping::Kind::None) return groups;
    const std::vector<bool> areTiny = areInTinyComponents(hierarchy, hierarchy.groupLevel());
    for (Vertex& group : groups) group = areTiny[group] ? group + 1 : 0;
    const Partition renumbered(std::move(groups));
    return {renumbered.labels().begin(), renumbered.labels().end()};
}

std::string noteOnGroups(const Hierarchy& hierarchy) {
    constexpr Vertex fewestWorthNoting = 10;
    const Graph& graph = hierarchy.graph(0);
    if (hierarchy.grouping().kind != Grouping::Kind::None || graph.edgeCount() == 0 ||
        graph.vertexCount() < fewestWorthNoting)
        return {};
    return "the graph has no communities, since its modularity is no better than chance, so it "
           "gets one colour";
}

}  // namespace strata
