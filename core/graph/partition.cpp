#include "core/graph/partition.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>
#include <utility>

#include "core/support/prefetch.h"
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

    void prefetchParent(Vertex v) const { prefetch(&parents_[v]); }

private:
    Vertex parentOf(Vertex v) {
        return std::atomic_ref(parents_[v]).load(std::memory_order_relaxed);
    }

    AlignedVector<Vertex> parents_;
};

/// The connected pieces of the parts that labelOf(v) names. A few edges of each vertex join most of
/// a part, whose vertices can then be passed over (Sutton, Ben-Nun and Barak, 2018).
template <class LabelOf>
Partition piecesOf(const GraphView& graph, const LabelOf& labelOf) {
    constexpr std::size_t sampledEdges = 2;
    const Vertex count = graph.vertexCount();
    SharedSets sets(count);
    const auto joinAlong = [&](Vertex v, std::span<const Vertex> neighbours) {
        for (const Vertex u : neighbours) {
            if (labelOf(u) == labelOf(v)) sets.join(u, v);
        }
    };
    const auto sampleOf = [&](Vertex v) {
        return graph.neighbours(v).first(std::min<std::size_t>(sampledEdges, graph.degree(v)));
    };
    parallelFor(count, [&](Vertex v) {
        if (constexpr Vertex ahead = 8; count - v > 2 * ahead) {
            graph.prefetchArcs(v + 2 * ahead);
            for (const Vertex u : sampleOf(v + ahead)) sets.prefetchParent(u);
        }
        joinAlong(v, sampleOf(v));
    });
    std::vector<Vertex> roots;
    reserveTouched(roots, count);
    roots.resize(count);
    parallelFor(count, [&](Vertex v) { roots[v] = sets.root(v); });

    // Boyer and Moore's vote finds the set that has most of each part. Parts may share a vote.
    struct Vote {
        Vertex root = 0;
        Vertex lead = 0;
    };
    AlignedVector<Vote> votes(std::bit_ceil(std::min(count, Vertex{65'536})));
    const auto voteOf = [&](Vertex v) -> Vote& { return votes[labelOf(v) & (votes.size() - 1)]; };
    for (Vertex v = 0; v < count; v += count / 50'000 + 1) {
        Vote& vote = voteOf(v);
        if (vote.lead == 0) vote.root = roots[v];
        vote.lead = vote.root == roots[v] ? vote.lead + 1 : vote.lead - 1;
    }
    parallelFor(count, [&](Vertex v) {
        if (roots[v] != voteOf(v).root)
            joinAlong(v, graph.neighbours(v).subspan(sampleOf(v).size()));
    });
    parallelFor(count, [&](Vertex v) { roots[v] = sets.root(v); });
    return Partition(std::move(roots));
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
    return piecesOf(graph, [](Vertex) { return Vertex{0}; });
}

Partition connectedPieces(const GraphView& graph, std::span<const Vertex> labels) {
    return piecesOf(graph, [&](Vertex v) { return labels[v]; });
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
