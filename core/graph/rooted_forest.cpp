#include "core/graph/rooted_forest.h"

#include <ranges>

#include "core/graph/data/digraph.h"
#include "core/graph/partition.h"
#include "core/graph/sample.h"

namespace strata {
namespace {

/// The one member without arcs, or noVertex.
Vertex onlyOneWithout(const GraphView& arcs, std::span<const Vertex> members) {
    const auto hasNone = [&](Vertex v) { return arcs.degree(v) == 0; };
    return std::ranges::count_if(members, hasNone) == 1 ? *std::ranges::find_if(members, hasNone)
                                                        : noVertex;
}

}  // namespace

RootedForest::RootedForest(const Dataset& dataset, Vertex chosen) {
    const Graph& graph = *dataset.graph;
    for (std::vector<Vertex>* list : {&parents, &depths, &firstChild_, &childCounts_})
        list->assign(graph.vertexCount(), noVertex);
    order.reserve(graph.vertexCount());
    const Partition components = connectedComponents(graph);
    holdsEveryEdge = graph.edgeCount() + components.partCount() == graph.vertexCount();
    std::vector<Vertex> parts = sampleVertices(components.partCount(), components.partCount());
    const auto isChosen = [&](Vertex part) {
        return chosen != noVertex && components.partOf(chosen) == part;
    };
    std::ranges::stable_sort(parts, std::greater{}, [&](Vertex part) {
        return std::pair(isChosen(part), components.sizeOf(part));
    });
    for (const Vertex part : parts) {
        const auto [root, why] = isChosen(part) ? std::pair(chosen, Reason::Chosen)
                                                : rootOf(dataset, components.members(part));
        if (roots.empty()) reason = why;
        roots.push_back(root);
        grow(graph, root);
    }
    sizes.assign(order.size(), 1);
    for (const Vertex v : std::views::reverse(order)) {
        if (parents[v] != noVertex) sizes[parents[v]] += sizes[v];
    }
}

std::span<const Vertex> RootedForest::grow(const GraphView& graph, Vertex root) {
    const std::size_t first = order.size();
    order.push_back(root);
    parents[root] = noVertex;
    depths[root] = 0;
    for (std::size_t next = first; next < order.size(); ++next) {
        const Vertex v = order[next];
        firstChild_[v] = static_cast<Vertex>(order.size());
        for (const Vertex u : graph.neighbours(v)) {
            if (depths[u] != noVertex) continue;
            parents[u] = v;
            depths[u] = depths[v] + 1;
            order.push_back(u);
        }
        childCounts_[v] = static_cast<Vertex>(order.size()) - firstChild_[v];
    }
    return std::span(order).subspan(first);
}

std::pair<Vertex, RootedForest::Reason> RootedForest::rootOf(const Dataset& dataset,
                                                             std::span<const Vertex> members) {
    constexpr std::size_t fewestToTell = 100;
    if (dataset.isDirected()) {
        const auto digraph = digraphOf(dataset);
        if (const Vertex v = onlyOneWithout(digraph->incoming(), members); v != noVertex)
            return {v, Reason::OnlySource};
        if (const Vertex v = onlyOneWithout(digraph->outgoing(), members); v != noVertex)
            return {v, Reason::OnlySink};
    }
    const auto takeBack = [&] {
        for (const Vertex v : members) depths[v] = noVertex;
        order.resize(order.size() - members.size());
    };
    // A table of named vertices that lists most parents before their children begins at the root.
    std::span<const Vertex> tree = grow(*dataset.graph, members.front());
    const auto inOrder = static_cast<std::size_t>(
        std::ranges::count_if(tree, [&](Vertex v) { return parents[v] < v; }));
    const bool isListedFirst =
        holdsEveryEdge && dataset.labels() != nullptr && members.size() >= fewestToTell &&
        childCounts_[members.front()] > 1 && 4 * inOrder >= 3 * members.size();
    const Vertex farthest = tree.back();
    takeBack();
    if (isListedFirst) return {members.front(), Reason::ListedFirst};

    // In a tree, the middle of the longest path from a farthest vertex.
    Vertex centre = grow(*dataset.graph, farthest).back();
    for (Vertex hops = depths[centre] / 2; hops > 0; --hops) centre = parents[centre];
    takeBack();
    return {centre, Reason::Centre};
}

}  // namespace strata
