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

std::span<const Vertex> mostModular(const GraphView& graph,
                                    std::span<const std::vector<Vertex>> earlier) {
    if (earlier.empty()) return {};
    return *std::ranges::max_element(earlier, {}, [&](const std::vector<Vertex>& level) {
        return modularity(graph, completed(level));
    });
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
