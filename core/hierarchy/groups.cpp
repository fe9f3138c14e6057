#include "core/hierarchy/groups.h"

#include <algorithm>

namespace strata {

std::vector<bool> crumbsOf(const Hierarchy& hierarchy) {
    const std::span<const Vertex> sizes = hierarchy.sizes(hierarchy.groupLevel());
    std::vector<bool> crumbs(sizes.size());
    if (hierarchy.graph(0).edgeCount() == 0) return crumbs;
    const Partition components = connectedComponents(hierarchy.graph(hierarchy.groupLevel()));
    std::vector<Vertex> totals(components.partCount());
    for (Vertex v = 0; v < sizes.size(); ++v) totals[components.partOf(v)] += sizes[v];
    const Vertex largest = std::ranges::max(totals);
    for (Vertex v = 0; v < sizes.size(); ++v)
        crumbs[v] = isCrumb(totals[components.partOf(v)], largest);
    return crumbs;
}

std::vector<Vertex> groupsOf(const Hierarchy& hierarchy) {
    std::vector<Vertex> groups = hierarchy.aggregatesOfInput(hierarchy.groupLevel());
    if (hierarchy.grouping().kind != Grouping::Kind::None) return groups;
    const std::vector<bool> crumbs = crumbsOf(hierarchy);
    for (Vertex& group : groups) group = crumbs[group] ? group + 1 : 0;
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
