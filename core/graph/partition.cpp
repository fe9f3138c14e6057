#include "core/graph/partition.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/support/parallel.h"

namespace strata {
namespace {

template <class Joins>
Partition flood(const GraphView& graph, const Joins& joins) {
    std::vector<Vertex> labels(graph.vertexCount(), noVertex);
    std::vector<Vertex> pending;
    for (Vertex source = 0; source < graph.vertexCount(); ++source) {
        if (labels[source] != noVertex) continue;
        labels[source] = source;
        pending.assign(1, source);
        for (std::size_t next = 0; next < pending.size(); ++next) {
            for (const Vertex neighbour : graph.neighbours(pending[next])) {
                if (labels[neighbour] != noVertex || !joins(source, neighbour)) continue;
                labels[neighbour] = source;
                pending.push_back(neighbour);
            }
        }
    }
    return Partition(std::move(labels));
}

/// The coarse arcs of a block of consecutive parts.
struct CoarseRows {
    std::vector<Vertex> targets;
    std::vector<double> weights;
};

}  // namespace

Partition::Partition(std::vector<Vertex> labels)
    : partOf_(std::move(labels)), rankOf_(partOf_.size()), members_(partOf_.size()) {
    if (partOf_.empty()) return;
    std::vector<Vertex> perLabel(*std::ranges::max_element(partOf_) + std::size_t{1});
    for (Vertex v = 0; v < vertexCount(); ++v) rankOf_[v] = perLabel[partOf_[v]]++;
    for (Vertex& sizeThenPart : perLabel) {
        if (sizeThenPart == 0) continue;
        offsets_.push_back(offsets_.back() + sizeThenPart);
        sizeThenPart = partCount() - 1;
    }
    parallelFor(vertexCount(), [&](Vertex v) {
        partOf_[v] = perLabel[partOf_[v]];
        members_[offsets_[partOf_[v]] + rankOf_[v]] = v;
    });
}

Partition connectedComponents(const GraphView& graph) {
    return flood(graph, [](Vertex, Vertex) { return true; });
}

Partition connectedPieces(const GraphView& graph, std::span<const Vertex> labels) {
    return flood(graph, [&](Vertex u, Vertex v) { return labels[u] == labels[v]; });
}

Graph contract(const GraphView& graph, const Partition& partition) {
    const Vertex parts = partition.partCount();
    const std::size_t blockSize = std::clamp<std::size_t>(parts / 64, 16, 1024);
    Adjacency coarse;
    coarse.offsets.resize(parts + Arc{1});
    coarse.loops.resize(parts);

    std::vector<CoarseRows> blocks(blockCount(parts, blockSize));
    PerThread<std::vector<double>> sumsByTarget;
    parallelBlocks(parts, blockSize, [&](Vertex begin, Vertex end) {
        std::vector<double>& sums = sumsByTarget.local();
        sums.resize(parts);
        CoarseRows rows;
        for (Vertex part = begin; part < end; ++part) {
            const std::size_t first = rows.targets.size();
            for (const Vertex member : partition.members(part)) {
                coarse.loops[part] += graph.loop(member);
                graph.forNeighbours(member, [&](Vertex neighbour, double weight) {
                    const Vertex target = partition.partOf(neighbour);
                    if (sums[target] == 0 && target != part) rows.targets.push_back(target);
                    sums[target] += weight;
                });
            }
            coarse.loops[part] += std::exchange(sums[part], 0) / 2;
            for (const Vertex target : std::span(rows.targets).subspan(first)) {
                rows.weights.push_back(std::exchange(sums[target], 0));
            }
            coarse.offsets[part + 1] = rows.targets.size() - first;
        }
        blocks[begin / blockSize] = std::move(rows);
    });

    std::partial_sum(coarse.offsets.begin(), coarse.offsets.end(), coarse.offsets.begin());
    coarse.targets.resize(coarse.offsets.back());
    coarse.weights.resize(coarse.offsets.back());
    runTasks(blocks.size(), [&](std::size_t block) {
        const CoarseRows rows = std::move(blocks[block]);
        const Arc first = coarse.offsets[block * blockSize];
        std::ranges::copy(rows.targets, coarse.targets.data() + first);
        std::ranges::copy(rows.weights, coarse.weights.data() + first);
    });
    return Graph(std::move(coarse));
}

GraphView extractPart(const GraphView& graph, const Partition& partition, Vertex part,
                      Adjacency& into) {
    into.offsets.assign(1, 0);
    into.targets.clear();
    into.weights.clear();
    into.loops.clear();
    for (const Vertex member : partition.members(part)) {
        graph.forNeighbours(member, [&](Vertex neighbour, double weight) {
            if (partition.partOf(neighbour) != part) return;
            into.targets.push_back(partition.rankOf(neighbour));
            if (graph.isWeighted()) into.weights.push_back(weight);
        });
        into.offsets.push_back(into.targets.size());
        if (graph.hasLoops()) into.loops.push_back(graph.loop(member));
    }
    return GraphView(into);
}

}  // namespace strata
