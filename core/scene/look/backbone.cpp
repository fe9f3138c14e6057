#include "core/scene/look/backbone.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <set>
#include <tuple>

#include "core/layout/methods/auto/tidying.h"
#include "core/support/threads/collect.h"

namespace strata {
namespace {

using GroupPair = std::pair<Vertex, Vertex>;

/// Prim's algorithm. An arc whose worthOf(source, arc) is 0 is absent.
template <class WorthOf>
std::vector<Edge> maximumSpanningForest(const Graph& graph, const WorthOf& worthOf) {
    std::vector<Edge> forest;
    std::vector<double> best(graph.vertexCount());  // infinite once a vertex is reached
    std::priority_queue<std::tuple<double, Vertex, Vertex>> waiting;
    for (Vertex root = 0; root < graph.vertexCount(); ++root) {
        for (waiting.emplace(0, root, root); !waiting.empty();) {
            const auto [worth, from, u] = waiting.top();
            waiting.pop();
            if (std::exchange(best[u], HUGE_VAL) == HUGE_VAL) continue;
            if (from != u) forest.push_back({from, u});
            for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
                const Vertex v = graph.targets()[arc];
                if (const double own = std::min(worthOf(u, arc), 1e300); own > best[v])
                    waiting.emplace(best[v] = own, u, v);
            }
        }
    }
    return forest;
}

/// The pairs of groups whose edges could be missed, since they are few or lead to a small group,
/// and that matter: for being connected at all, or as a good part of both groups' ties. The smaller
/// group comes first.
std::set<GroupPair> weaklyJoinedGroups(const Hierarchy& hierarchy, std::size_t level) {
    constexpr double mostEdges = 12;
    constexpr double leastShare = 0.25;
    constexpr double mostSizeShare = 0.02;
    const Graph& groups = hierarchy.graph(level);
    const double mostWeight = mostEdges * hierarchy.graph(0).meanWeight();
    const std::span<const Vertex> sizes = hierarchy.sizes(level);
    std::vector<double> leaving(groups.vertexCount());
    groups.forEdges([&](Vertex u, Vertex v, double weight) {
        leaving[u] += weight;
        leaving[v] += weight;
    });
    std::set<GroupPair> forest;
    for (const auto [u, v] :
         maximumSpanningForest(groups, [&](Vertex, Arc arc) { return groups.weight(arc); }))
        forest.insert(std::minmax(u, v));

    std::set<GroupPair> pairs;
    groups.forEdges([&](Vertex u, Vertex v, double weight) {
        const GroupPair pair = sizes[u] <= sizes[v] ? GroupPair(u, v) : GroupPair(v, u);
        const bool areFew = weight <= mostWeight;
        const bool isSmall = sizes[pair.first] < mostSizeShare * hierarchy.graph(0).vertexCount();
        if (forest.contains({u, v})
                ? areFew || isSmall
                : areFew && weight >= leastShare * std::max(leaving[u], leaving[v]))
            pairs.insert(pair);
    });
    return pairs;
}

/// The strongest edge between each of those pairs.
template <class StrengthOf>
std::vector<Edge> bridgesOf(const Hierarchy& hierarchy, std::size_t level,
                            std::span<const Vertex> groups, const StrengthOf& strengthOf) {
    const Graph& graph = hierarchy.graph(0);
    const std::set<GroupPair> pairs = weaklyJoinedGroups(hierarchy, level);
    std::vector<bool> isSearched(hierarchy.graph(level).vertexCount());
    for (const GroupPair& pair : pairs) isSearched[pair.first] = true;
    const auto crossings = parallelCollect<Edge>(graph.vertexCount(), [&](Vertex u, auto& found) {
        if (!isSearched[groups[u]]) return;
        for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
            const Vertex other = groups[graph.targets()[arc]];
            if (other != groups[u] && pairs.contains({groups[u], other}))
                found.push_back({u, graph.targets()[arc]});
        }
    });
    std::map<GroupPair, double> strongest;
    std::map<GroupPair, Edge> chosen;
    for (const Edge edge : crossings) {
        const GroupPair pair(groups[edge.from], groups[edge.to]);
        const double strength = strengthOf(graph.arcBetween(edge.from, edge.to));
        if (strength <= strongest[pair]) continue;
        strongest[pair] = strength;
        chosen[pair] = edge;
    }
    std::vector<Edge> bridges;
    bridges.reserve(chosen.size());
    for (const auto& [pair, edge] : chosen) bridges.push_back(edge);
    return bridges;
}

}  // namespace

Backbone::Backbone(const Hierarchy& hierarchy, std::size_t level, std::span<const Vertex> groups,
                   const EdgeLook& edges) {
    const Graph& graph = hierarchy.graph(0);
    const auto strengthOf = [&](Arc arc) {
        return edges.hasOwnStrengths() ? std::abs(edges.strengthOf(arc)) : graph.weight(arc);
    };
    std::vector<Edge> kept;
    if (level > 0) kept = bridgesOf(hierarchy, level, groups, strengthOf);
    // Among the many faint edges of a map, a few must be dark to be seen at all.
    density_ = std::clamp(2.5 / std::sqrt(static_cast<double>(kept.size()) + 1), 0.25, 1.5);

    if (graph.vertexCount() <= mostReadable) {
        density_ = 0.45;
        // The forest favours the edges that get the most ink anyway.
        const auto worthOf = [&](Vertex u, Arc arc) {
            const Vertex v = graph.targets()[arc];
            return strengthOf(arc) * (groups[u] == groups[v] ? 1 : 0.2) /
                   std::min(graph.degree(u), graph.degree(v));
        };
        std::ranges::copy(maximumSpanningForest(graph, worthOf), std::back_inserter(kept));
    }
    arcs_.resize(kept.empty() ? 0 : graph.arcCount());
    for (const auto [u, v] : kept)
        arcs_[graph.arcBetween(u, v)] = arcs_[graph.arcBetween(v, u)] = true;
}

}  // namespace strata
