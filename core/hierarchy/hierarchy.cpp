#include "core/hierarchy/hierarchy.h"

#include <numeric>
#include <utility>

#include "core/support/threads/parallel.h"

namespace strata {

Hierarchy::Hierarchy(std::shared_ptr<const Graph> input) {
    std::vector<Vertex> ones(input->vertexCount(), 1);
    levels_.push_back({std::move(input), std::move(ones)});
}

void Hierarchy::addLevel(Partition partition, Graph coarse) {
    std::vector<Vertex> coarseSizes(partition.partCount());
    const std::span<const Vertex> fineSizes = sizes(topLevel());
    parallelFor(partition.partCount(), [&](Vertex part) {
        for (const Vertex member : partition.members(part)) coarseSizes[part] += fineSizes[member];
    });
    levels_.back().partition = std::move(partition);
    levels_.push_back({std::make_shared<const Graph>(std::move(coarse)), std::move(coarseSizes)});
}

void Hierarchy::addLevel(Partition partition) {
    Graph coarse = contract(graph(topLevel()), partition);
    addLevel(std::move(partition), std::move(coarse));
}

std::vector<Vertex> Hierarchy::aggregatesOfInput(std::size_t level) const {
    std::vector<Vertex> aggregates(graph(0).vertexCount());
    parallelFor(graph(0).vertexCount(), [&](Vertex v) { aggregates[v] = ancestor(0, v, level); });
    return aggregates;
}

std::vector<Vertex> Hierarchy::nestedRanks(std::size_t level) const {
    // Counted in input vertices, so on a coarse level the ranks have gaps.
    std::vector<Vertex> ranks(graph(topLevel()).vertexCount());
    std::exclusive_scan(sizes(topLevel()).begin(), sizes(topLevel()).end(), ranks.begin(),
                        Vertex{0});
    for (std::size_t below = topLevel(); below-- > level;) {
        std::vector<Vertex> finer(graph(below).vertexCount());
        parallelFor(partition(below).partCount(), [&](Vertex part) {
            for (Vertex next = ranks[part]; const Vertex v : partition(below).members(part))
                finer[v] = std::exchange(next, next + sizes(below)[v]);
        });
        ranks = std::move(finer);
    }
    return ranks;
}

}  // namespace strata
