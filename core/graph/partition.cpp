#include "core/graph/partition.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Disjoint sets that many threads can join at once. A set's root is its lowest vertex, so the
/// result does not depend on the order of the joins.
class SharedSets {
public:
    explicit SharedSets(Vertex count) : parents_(count) {
        parallelFor(count, [&](Vertex v) { parents_[v] = v; });
    }

    Vertex root(Vertex v) {
        for (Vertex parent = parentOf(v); parent != v; parent = parentOf(v)) {
            const Vertex beyond = parentOf(parent);
            if (beyond != parent)
                std::atomic_ref(parents_[v]).store(beyond, std::memory_order_relaxed);
            v = beyond;
        }
        return v;
    }

    void join(Vertex a, Vertex b) {
        for (a = root(a), b = root(b); a != b; a = root(a), b = root(b)) {
            Vertex higher = std::max(a, b);
            if (std::atomic_ref(parents_[higher])
                    .compare_exchange_weak(higher, std::min(a, b), std::memory_order_relaxed))
                return;
        }
    }

private:
    Vertex parentOf(Vertex v) {
        return std::atomic_ref(parents_[v]).load(std::memory_order_relaxed);
    }

    AlignedVector<Vertex> parents_;
};

/// The components over the edges for which counts(u, v) holds.
template <class Counts>
Partition componentsOver(const GraphView& graph, const Counts& counts) {
    SharedSets sets(graph.vertexCount());
    parallelFor(graph.vertexCount(), [&](Vertex v) {
        for (const Vertex u : graph.neighbours(v)) {
            if (u < v && counts(u, v)) sets.join(u, v);
        }
    });
    std::vector<Vertex> labels;
    reserveTouched(labels, graph.vertexCount());
    labels.resize(graph.vertexCount());
    parallelFor(graph.vertexCount(), [&](Vertex v) { labels[v] = sets.root(v); });
    return Partition(std::move(labels));
}

}  // namespace

Partition::Partition(std::vector<Vertex> labels)
    : partOf_(std::move(labels)), rankOf_(partOf_.size()), members_(partOf_.size()) {
    if (partOf_.empty()) return;
    AlignedVector<Vertex> perLabel(std::ranges::max(partOf_) + std::size_t{1});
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

Vertex Partition::largestPart() const {
    Vertex largest = 0;
    for (Vertex part = 0; part < partCount(); ++part) {
        if (sizeOf(part) > sizeOf(largest)) largest = part;
    }
    return largest;
}

Partition connectedComponents(const GraphView& graph) {
    return componentsOver(graph, [](Vertex, Vertex) { return true; });
}

Partition connectedPieces(const GraphView& graph, std::span<const Vertex> labels) {
    return componentsOver(graph, [&](Vertex u, Vertex v) { return labels[u] == labels[v]; });
}

Graph contract(const GraphView& graph, const Partition& partition) {
    const Vertex parts = partition.partCount();
    const std::size_t blockSize = std::clamp<std::size_t>(parts / 64, 16, 1024);
    Adjacency coarse;
    coarse.offsets.resize(parts + Arc{1});
    coarse.loops.resize(parts);
    const auto prefetchNext = [&](Vertex part) {
        constexpr Vertex mostMembers = 32;
        if (part + 1 == parts || partition.sizeOf(part + 1) > mostMembers) return;
        for (const Vertex member : partition.members(part + 1)) graph.prefetchArcs(member);
    };

    // The arcs are counted first, for a dense graph has no memory to spare for a second copy.
    PerThread<AlignedVector<Vertex>> lastSeenFrom;
    parallelBlocks(parts, blockSize, [&](Vertex begin, Vertex end) {
        AlignedVector<Vertex>& seenFrom = lastSeenFrom.local();
        seenFrom.resize(parts, noVertex);
        for (Vertex part = begin; part < end; ++part) {
            prefetchNext(part);
            seenFrom[part] = part;
            Arc count = 0;
            for (const Vertex member : partition.members(part)) {
                for (const Vertex u : graph.neighbours(member))
                    count += std::exchange(seenFrom[partition.partOf(u)], part) != part ? 1U : 0U;
            }
            coarse.offsets[part + 1] = count;
        }
    });
    std::partial_sum(coarse.offsets.begin(), coarse.offsets.end(), coarse.offsets.begin());
    coarse.targets.resize(coarse.offsets.back());
    coarse.weights.resize(coarse.offsets.back());

    PerThread<AlignedVector<double>> sumsByTarget;
    parallelBlocks(parts, blockSize, [&](Vertex begin, Vertex end) {
        AlignedVector<double>& sums = sumsByTarget.local();
        sums.resize(parts);
        for (Vertex part = begin; part < end; ++part) {
            prefetchNext(part);
            Arc next = coarse.offsets[part];
            for (const Vertex member : partition.members(part)) {
                coarse.loops[part] += graph.loop(member);
                graph.forNeighbours(member, [&](Vertex neighbour, double weight) {
                    const Vertex target = partition.partOf(neighbour);
                    if (sums[target] == 0 && target != part) coarse.targets[next++] = target;
                    sums[target] += weight;
                });
            }
            coarse.loops[part] += std::exchange(sums[part], 0) / 2;
            for (Arc arc = coarse.offsets[part]; arc < next; ++arc)
                coarse.weights[arc] = std::exchange(sums[coarse.targets[arc]], 0);
        }
    });
    return Graph(std::move(coarse));
}

GraphView extractPart(const GraphView& graph, const Partition& partition, Vertex part,
                      Adjacency& into) {
    const std::span<const Vertex> members = partition.members(part);
    into.offsets.assign(members.size() + 1, 0);
    parallelFor(members.size(), [&](std::size_t i) {
        for (const Vertex u : graph.neighbours(members[i]))
            into.offsets[i + 1] += partition.partOf(u) == part ? 1U : 0U;
    });
    std::partial_sum(into.offsets.begin(), into.offsets.end(), into.offsets.begin());
    into.targets.resize(into.offsets.back());
    into.weights.resize(graph.isWeighted() ? into.offsets.back() : 0);
    into.loops.resize(graph.hasLoops() ? members.size() : 0);
    parallelFor(members.size(), [&](std::size_t i) {
        Arc arc = into.offsets[i];
        graph.forNeighbours(members[i], [&](Vertex neighbour, double weight) {
            if (partition.partOf(neighbour) != part) return;
            if (graph.isWeighted()) into.weights[arc] = weight;
            into.targets[arc++] = partition.rankOf(neighbour);
        });
        if (graph.hasLoops()) into.loops[i] = graph.loop(members[i]);
    });
    return GraphView(into);
}

}  // namespace strata
