#include "core/graph/directed/condensation.h"

#include <algorithm>
#include <bitset>

#include "core/graph/data/digraph.h"
#include "core/graph/igraph_adaptor.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Kahn's algorithm: for each part, its place in a topological order.
std::vector<Vertex> topologicalRanks(const GraphView& outgoing, const Partition& parts) {
    std::vector<Arc> waiting(parts.partCount());
    for (Vertex u = 0; u < outgoing.vertexCount(); ++u) {
        for (const Vertex v : outgoing.neighbours(u))
            waiting[parts.partOf(v)] += parts.partOf(u) != parts.partOf(v) ? 1 : 0;
    }
    std::vector<Vertex> order;
    for (Vertex v = 0; v < outgoing.vertexCount(); ++v) {
        if (parts.rankOf(v) == 0 && waiting[parts.partOf(v)] == 0) order.push_back(parts.partOf(v));
    }
    std::vector<Vertex> ranks(parts.partCount());
    for (Vertex next = 0; next < order.size(); ++next) {
        const Vertex part = order[next];
        ranks[part] = next;
        for (const Vertex u : parts.members(part)) {
            for (const Vertex v : outgoing.neighbours(u)) {
                if (parts.partOf(v) != part && --waiting[parts.partOf(v)] == 0)
                    order.push_back(parts.partOf(v));
            }
        }
    }
    return ranks;
}

}  // namespace

Partition strongComponents(const GraphView& outgoing, const Progress& progress) {
    const Partition found(igraph::strongComponents({outgoing, defaultSeed, progress}));
    const std::vector<Vertex> ranks = topologicalRanks(outgoing, found);
    std::vector<Vertex> labels(outgoing.vertexCount());
    for (Vertex v = 0; v < labels.size(); ++v) labels[v] = ranks[found.partOf(v)];
    return Partition(std::move(labels));
}

Condensation::Condensation(const GraphView& outgoing, const Progress& progress)
    : components(strongComponents(outgoing, progress)) {
    Adjacency arrays;
    std::vector<Vertex> targets;
    for (Vertex part = 0; part < components.partCount(); ++part) {
        targets.clear();
        for (const Vertex u : components.members(part)) {
            for (const Vertex v : outgoing.neighbours(u)) {
                if (components.partOf(v) != part) targets.push_back(components.partOf(v));
            }
        }
        std::ranges::sort(targets);
        std::ranges::unique_copy(targets, std::back_inserter(arrays.targets));
        arrays.offsets.push_back(arrays.targets.size());
    }
    successors = Graph(std::move(arrays));
}

std::vector<Vertex> Condensation::depths() const {
    std::vector<Vertex> all(components.partCount());
    for (Vertex u = 0; u < all.size(); ++u) {
        for (const Vertex v : successors.neighbours(u)) all[v] = std::max(all[v], all[u] + 1);
    }
    return all;
}

std::vector<CyclicComponent> cyclicComponents(const GraphView& outgoing, const Progress& progress) {
    const Partition components = strongComponents(outgoing, progress);
    std::vector<CyclicComponent> all;
    for (Vertex part = 0; part < components.partCount(); ++part) {
        const std::span<const Vertex> members = components.members(part);
        if (members.size() > 1)
            all.push_back({{members.begin(), members.end()},
                           shortestCycle(outgoing, members[0], &components)});
    }
    std::ranges::stable_sort(all, std::greater{},
                             [](const CyclicComponent& each) { return each.members.size(); });
    return all;
}

std::vector<std::uint8_t> impliedArcs(const Condensation& condensation, const Progress& progress) {
    constexpr std::size_t targetsAtOnce = 256;
    using Targets = std::bitset<targetsAtOnce>;
    const Graph& dag = condensation.successors;
    // Only a component with several arcs into it can be reached in two ways.
    std::vector<Vertex> inDegrees(dag.vertexCount());
    for (const Vertex v : dag.targets()) ++inDegrees[v];
    std::vector<Vertex> joins;
    std::vector<Vertex> numbers(dag.vertexCount(), noVertex);
    for (Vertex v = 0; v < dag.vertexCount(); ++v) {
        if (inDegrees[v] < 2) continue;
        numbers[v] = static_cast<Vertex>(joins.size());
        joins.push_back(v);
    }

    std::vector<std::uint8_t> implied(dag.arcCount());
    PerThread<std::vector<Targets>> scratch;
    parallelBlocks(joins.size(), targetsAtOnce, [&](std::size_t begin, std::size_t end) {
        progress.checkpoint();
        const Vertex last = joins[end - 1];
        std::vector<Targets>& reached = scratch.local();
        reached.assign(last + 1, {});
        for (Vertex u = last; u-- > 0;) {
            // A successor can only be reached through the lower ones, which come before it.
            for (Arc arc = dag.offsets()[u];
                 arc < dag.offsets()[u + 1] && dag.targets()[arc] <= last; ++arc) {
                const Vertex v = dag.targets()[arc];
                if (numbers[v] >= begin && numbers[v] < end) {
                    implied[arc] = reached[u][numbers[v] - begin] ? 1 : 0;
                    reached[u].set(numbers[v] - begin);
                }
                reached[u] |= reached[v];
            }
        }
    });
    return implied;
}

}  // namespace strata
