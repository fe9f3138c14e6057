#include "core/hierarchy/communities/gathering.h"

#include <cmath>
#include <numeric>

#include "core/hierarchy/communities/vertex_moves.h"

namespace strata {
namespace {

/// What a round knows of each vertex.
struct Members {
    AlignedVector<Vertex> sizes;
    AlignedVector<Vertex> fences;
    AlignedVector<std::uint8_t> counted;

    Members mergedBy(const Partition& partition) const {
        const Vertex count = partition.partCount();
        Members merged{AlignedVector<Vertex>(count), AlignedVector<Vertex>(count),
                       AlignedVector<std::uint8_t>(count)};
        parallelFor(count, [&](Vertex part) {
            for (const Vertex v : partition.members(part)) merged.sizes[part] += sizes[v];
            merged.fences[part] = fences[partition.members(part).front()];
            merged.counted[part] = counted[partition.members(part).front()];
        });
        return merged;
    }
};

/// Prefers a strong tie to a light cluster that has room.
class EvenRule {
public:
    EvenRule(const GraphView& graph, const Members& members, double room)
        : fences_(members.fences), room_(room), own_(graph.vertexCount()) {
        parallelFor(graph.vertexCount(), [&](Vertex v) {
            own_[v] = {graph.volume(v), static_cast<double>(members.sizes[v])};
        });
        totals_ = own_;
    }

    bool mayJoin(Vertex v, Vertex neighbour) const { return fences_[v] == fences_[neighbour]; }
    double staying(Vertex v, Vertex cluster, double weight) const {
        return 1.0001 * score(weight, std::max(totals_[cluster].volume, own_[v].volume));
    }
    double joining(Vertex v, Vertex cluster, double weight) const {
        const double size = totals_[cluster].size + own_[v].size;
        const double value = score(weight, totals_[cluster].volume + own_[v].volume);
        if (size <= room_) return value;
        // A leaf of a full hub would be left alone, so as a last resort it may overfill it.
        return size <= mostOverfill * room_ && 4 * own_[v].size <= room_ ? 1e-9 * value : 0;
    }
    void prefetchVertex(Vertex v) const { __builtin_prefetch(&fences_[v]); }
    void prefetchCluster(Vertex cluster) const { __builtin_prefetch(&totals_[cluster]); }
    void move(Vertex v, Vertex from, Vertex to) {
        totals_[from].volume -= own_[v].volume;
        totals_[from].size -= own_[v].size;
        totals_[to].volume += own_[v].volume;
        totals_[to].size += own_[v].size;
    }

private:
    struct Load {
        double volume = 0;
        double size = 0;
    };

    static constexpr double mostOverfill = 3;

    static double score(double weight, double volume) {
        return weight > 0 ? weight / std::sqrt(volume) : 0;
    }

    std::span<const Vertex> fences_;
    double room_;
    AlignedVector<Load> own_;
    AlignedVector<Load> totals_;
};

Partition propagate(const GraphView& graph, const Members& members, double room, Seed seed,
                    const Progress& progress) {
    std::vector<Vertex> labels(graph.vertexCount());
    std::iota(labels.begin(), labels.end(), 0);
    EvenRule rule(graph, members, room);
    VertexMoves(graph, labels, rule, seed).run(8, 0.05, progress);
    return connectedPieces(graph, labels);
}

}  // namespace

double typicalSize(std::span<const Vertex> sizes, std::span<const std::uint8_t> counted) {
    const double total = parallelSum(
        sizes.size(), [&](std::size_t v) { return counted[v] != 0 ? 1.0 * sizes[v] : 0; });
    const double logs = parallelSum(sizes.size(), [&](std::size_t v) {
        return counted[v] != 0 && sizes[v] > 1 ? sizes[v] * std::log(sizes[v]) : 0;
    });
    return total > 0 ? std::exp(logs / total) : 1;
}

Coarsened gatherEvenly(const Gathering& task) {
    constexpr Seed mostRounds = 80;
    Members members{AlignedVector<Vertex>(task.sizes), AlignedVector<Vertex>(task.fences),
                    AlignedVector<std::uint8_t>(task.counted)};
    std::vector<Vertex> labels(task.graph.vertexCount());
    std::iota(labels.begin(), labels.end(), 0);
    Graph coarse;
    GraphView current = task.graph;
    double size = typicalSize(members.sizes, members.counted);
    double room = 2 * task.wantedSize;
    double safeRoom = size / 4;
    for (Seed round = 0; round < mostRounds; ++round) {
        const Partition merged =
            propagate(current, members, room, task.seed << 8U | round, task.progress);
        Members grown = members.mergedBy(merged);
        const double grownSize = typicalSize(grown.sizes, grown.counted);
        if (grownSize > task.mostSize && room > 1.02 * safeRoom) {
            room = std::sqrt(room * safeRoom);  // hubs overfilled too much
            continue;
        }
        parallelFor(labels.size(), [&](std::size_t v) { labels[v] = merged.partOf(labels[v]); });
        if (round > 0 && current.edgeCount() >
                             std::max<std::size_t>(task.graph.edgeCount() / 2, 4 * labels.size())) {
            coarse = {};  // a dense graph hardly shrinks, and two rounds of it would be too large
            coarse = contract(task.graph, Partition(labels));
        } else {
            coarse = contract(current, merged);
        }
        current = coarse;
        members = std::move(grown);
        if (grownSize >= 0.75 * task.wantedSize) break;
        safeRoom = room;
        if (grownSize < 1.3 * size) room *= 1.5;
        size = grownSize;
    }
    return {Partition(std::move(labels)), std::move(coarse)};
}

}  // namespace strata
