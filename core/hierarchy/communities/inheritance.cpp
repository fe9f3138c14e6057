#include "core/hierarchy/communities/inheritance.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/graph/modularity.h"

namespace strata {
namespace {

/// For each community, the earlier number that it takes, or noVertex.
std::vector<Vertex> inheritedNumbers(const Partition& communities, const Hierarchy& hierarchy,
                                     std::span<const Vertex> earlier) {
    using Pair = std::pair<Vertex, Vertex>;
    std::map<Pair, Vertex> shared;
    for (Vertex v = 0; v < earlier.size(); ++v) {
        if (earlier[v] < communities.partCount())
            ++shared[{communities.partOf(hierarchy.ancestor(0, v, hierarchy.topLevel())),
                      earlier[v]}];
    }
    std::vector<std::pair<Pair, Vertex>> claims(shared.begin(), shared.end());
    std::ranges::stable_sort(claims, std::greater{}, &std::pair<Pair, Vertex>::second);
    std::vector<Vertex> numbers(communities.partCount(), noVertex);
    std::vector<bool> isTaken(numbers.size());
    for (const auto& claim : claims) {
        const auto [community, number] = claim.first;
        if (numbers[community] != noVertex || isTaken[number]) continue;
        numbers[community] = number;
        isTaken[number] = true;
    }
    return numbers;
}

}  // namespace

std::size_t mostModular(const GraphView& graph, std::span<const std::vector<Vertex>> earlier,
                        double resolution) {
    std::vector<double> values;
    for (const std::vector<Vertex>& level : earlier)
        values.push_back(modularity(graph, completed(level), resolution));
    return static_cast<std::size_t>(std::ranges::max_element(values) - values.begin());
}

std::vector<Vertex> nearestKnownVertices(const GraphView& graph, const Partition& communities,
                                         std::span<const Vertex> earlier) {
    std::vector<Vertex> nearestKnown(graph.vertexCount(), noVertex);
    std::vector<Vertex> queue;
    for (Vertex community = 0; community < communities.partCount(); ++community) {
        const std::span<const Vertex> members = communities.members(community);
        std::map<Vertex, Vertex> votes;
        for (const Vertex v : members) ++votes[earlier[v]];
        const Vertex commonest = std::ranges::max_element(votes, {}, [](const auto& vote) {
                                     return vote.second;
                                 })->first;
        queue.clear();
        for (const Vertex v : members) {
            if (earlier[v] == commonest) queue.push_back(nearestKnown[v] = v);
        }
        for (std::size_t next = 0; next < queue.size() && queue.size() < members.size(); ++next) {
            for (const Vertex u : graph.neighbours(queue[next])) {
                if (nearestKnown[u] != noVertex || communities.partOf(u) != community) continue;
                nearestKnown[u] = nearestKnown[queue[next]];
                queue.push_back(u);
            }
        }
    }
    return nearestKnown;
}

Partition inherited(const Hierarchy& hierarchy, std::span<const Vertex> earlier,
                    std::span<const Vertex> nearestKnown, std::span<const Vertex> outerParts) {
    std::map<std::pair<Vertex, Vertex>, Vertex> firstMembers;
    std::vector<Vertex> labels(outerParts.size(), noVertex);
    for (Vertex v = 0; v < nearestKnown.size(); ++v) {
        const Vertex top = hierarchy.ancestor(0, v, hierarchy.topLevel());
        if (labels[top] == noVertex)
            labels[top] = firstMembers.try_emplace({earlier[nearestKnown[v]], outerParts[top]}, top)
                              .first->second;
    }
    return connectedPieces(hierarchy.graph(hierarchy.topLevel()), labels);
}

std::vector<Vertex> completed(std::span<const Vertex> earlier) {
    std::map<Vertex, Vertex> firstMembers;
    std::vector<Vertex> labels(earlier.size());
    for (Vertex v = 0; v < labels.size(); ++v)
        labels[v] =
            earlier[v] == noVertex ? v : firstMembers.try_emplace(earlier[v], v).first->second;
    return labels;
}

Partition numbered(const Partition& communities, const Hierarchy& hierarchy,
                   std::span<const Vertex> earlier) {
    std::vector<Vertex> sizes(communities.partCount());
    for (Vertex v = 0; v < communities.vertexCount(); ++v)
        sizes[communities.partOf(v)] += hierarchy.sizes(hierarchy.topLevel())[v];
    std::vector<Vertex> bySize(sizes.size());
    std::iota(bySize.begin(), bySize.end(), 0);
    std::ranges::stable_sort(bySize, std::greater{}, [&](Vertex c) { return sizes[c]; });

    std::vector<Vertex> numbers = inheritedNumbers(communities, hierarchy, earlier);
    std::vector<bool> isTaken(numbers.size());
    for (const Vertex number : numbers) {
        if (number != noVertex) isTaken[number] = true;
    }
    for (Vertex next = 0; const Vertex community : bySize) {
        if (numbers[community] != noVertex) continue;
        while (isTaken[next]) ++next;
        numbers[community] = next++;
    }
    std::vector<Vertex> labels(communities.vertexCount());
    for (Vertex v = 0; v < labels.size(); ++v) labels[v] = numbers[communities.partOf(v)];
    return Partition(std::move(labels));
}

}  // namespace strata
