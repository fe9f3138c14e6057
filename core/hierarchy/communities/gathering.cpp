#include "core/hierarchy/communities/gathering.h"

#include <cmath>
#include <numeric>

#include "core/hierarchy/communities/vertex_moves.h"

namespace strata {
namespace {

/// The sums for a geometric mean of the aggregates' sizes, taken over their input vertices.
struct LogSizes {
    double count = 0;
    double logs = 0;

    static LogSizes of(Vertex size) { return {1.0 * size, size > 1 ? size * std::log(size) : 0}; }
    void operator+=(const LogSizes& other) { *this = {count + other.count, logs + other.logs}; }
    double mean() const { return count > 0 ? std::exp(logs / count) : 1; }
};

/// Prefers a strong tie to a light cluster that has room.
struct EvenRule {
    struct Load {
        double volume = 0;
        double size = 0;

        void operator+=(const Load& other) { *this = {volume + other.volume, size + other.size}; }
        void operator-=(const Load& other) { *this = {volume - other.volume, size - other.size}; }
    };

    double room;

    static double staying(Load own, Load total, double weight) {
        return 1.0002 * score(own, std::max(total.volume, own.volume), weight);
    }
    double joining(Load own, Load total, double weight) const {
        constexpr double mostOverfill = 3;
        const double size = total.size + own.size;
        // A leaf of a full hub would be left alone, so as a last resort it may overfill it.
        const double lastResort = 4 * own.size <= room ? 1e-18 : 0;
        const double factor = static_cast<double>(size <= room) +
                              static_cast<double>(size <= mostOverfill * room) * lastResort;
        return factor * score(own, total.volume + own.volume, weight);
    }

    /// Ranks clusters as weight / sqrt(volume) would, without the root.
    static double score(Load own, double volume, double weight) {
        return weight * (1 / own.volume) * (weight / volume);
    }
};

/// Gathers the vertices one round at a time. No aggregate spans two outer parts, so the graph falls
/// into *shards* of whole outer parts. One thread takes each, as a small graph that stays in its
/// cache.
class Rounds {
public:
    explicit Rounds(const Gathering& task)
        : task_(task),
          outerParts_(std::vector(task.outerParts.begin(), task.outerParts.end())),
          places_(task.graph.vertexCount()) {
        constexpr Vertex leastInShard = 1024;
        for (Vertex part = 0; part < outerParts_.partCount(); ++part) {
            if (shards_.empty() || firstPlaceOf(part) - shards_.back().first >= leastInShard)
                shards_.push_back({firstPlaceOf(part), part});
            shards_.back().partsEnd = part + 1;
        }
        parallelFor(task.graph.vertexCount(), [&](Vertex v) {
            places_[v] = firstPlaceOf(outerParts_.partOf(v)) + outerParts_.rankOf(v);
        });
    }

    /// Merges the aggregates so far into clusters that have `room`, and returns their typical size.
    double propose(double room, Seed seed) {
        return parallelSum(
                   shards_.size(), [&](std::size_t i) { return propose(shards_[i], room, seed); },
                   1)
            .mean();
    }

    void commit() {
        for (Shard& shard : shards_) shard.aggregates = std::move(shard.proposed);
    }

    Partition result() const {
        std::vector<Vertex> labels(places_.size());
        runTasks(shards_.size(), [&](std::size_t i) {
            const Shard& shard = shards_[i];
            forVertices(shard, [&](Vertex v, Vertex local, Vertex) {
                labels[v] =
                    shard.first + (shard.aggregates.empty() ? local : shard.aggregates[local]);
            });
        });
        return Partition(std::move(labels));
    }

private:
    struct Shard {
        Vertex first = 0;  ///< Its first place.
        Vertex firstPart = 0;
        Vertex partsEnd = 0;
        std::vector<Vertex> aggregates{};  ///< For each of its vertices. Empty at first.
        std::vector<Vertex> proposed{};
    };

    Vertex firstPlaceOf(Vertex part) const {
        return static_cast<Vertex>(outerParts_.members(0, part).size());
    }

    /// Calls visit(vertex, its number in the shard, its outer part).
    template <class Visit>
    void forVertices(const Shard& shard, const Visit& visit) const {
        Vertex local = 0;
        for (Vertex part = shard.firstPart; part < shard.partsEnd; ++part) {
            for (const Vertex v : outerParts_.members(part)) visit(v, local++, part);
        }
    }

    /// The edges inside the shard's outer parts.
    GraphView extract(const Shard& shard, Adjacency& into) const {
        const GraphView& graph = task_.graph;
        const std::span<const Vertex> vertices =
            outerParts_.members(shard.firstPart, shard.partsEnd);
        Arc most = 1;  // the loop below writes one beyond
        for (const Vertex v : vertices) most += graph.degree(v);
        into.offsets.resize(vertices.size() + 1);
        into.targets.resizeForOverwrite(most);
        into.weights.resizeForOverwrite(graph.isWeighted() ? most : 0);
        Arc next = 0;
        forVertices(shard, [&](Vertex v, Vertex local, Vertex part) {
            const std::span<const Vertex> members = outerParts_.members(part);
            const Vertex rank = outerParts_.rankOf(v);
            graph.prefetchAhead(members, rank, places_.data());
            const Vertex partStart = firstPlaceOf(part);
            graph.forNeighbours(v, [&](Vertex u, double weight) {
                const Vertex place = places_[u];
                into.targets[next] = place - shard.first;
                if (graph.isWeighted()) into.weights[next] = weight;
                next += place - partStart < members.size() ? 1U : 0U;
            });
            into.offsets[local + 1] = next;
        });
        into.targets.resize(next);
        into.weights.resize(graph.isWeighted() ? next : 0);
        return GraphView(into);
    }

    LogSizes propose(Shard& shard, double room, Seed seed) {
        GraphView graph = extract(shard, subgraphs_.local());
        Graph coarse;
        std::vector<Vertex>& proposed = shard.proposed = shard.aggregates;
        if (proposed.empty()) {
            proposed.resize(graph.vertexCount());
            std::iota(proposed.begin(), proposed.end(), 0);
        } else {
            graph = coarse = contract(graph, Partition(proposed));
        }
        std::vector<EvenRule::Load> loads(graph.vertexCount());
        forVertices(shard, [&](Vertex v, Vertex local, Vertex) {
            loads[proposed[local]] += {task_.graph.volume(v), static_cast<double>(task_.sizes[v])};
        });
        std::vector<Vertex> labels(graph.vertexCount());
        std::iota(labels.begin(), labels.end(), 0);
        VertexMoves<EvenRule>(graph, loads, labels, {room}, seed + (Seed{shard.first} << 32U))
            .runSerially(4, 0.05, task_.progress);

        const Partition clusters = connectedPieces(graph, labels);
        std::vector<Vertex> sizes(clusters.partCount());
        forVertices(shard, [&](Vertex v, Vertex local, Vertex) {
            proposed[local] = clusters.partOf(proposed[local]);
            sizes[proposed[local]] += task_.counted[v] != 0 ? task_.sizes[v] : 0;
        });
        LogSizes sums;
        for (const Vertex size : sizes) sums += LogSizes::of(size);
        return sums;
    }

    const Gathering& task_;
    Partition outerParts_;
    AlignedVector<Vertex> places_;  ///< Each vertex's place, in the order of the outer parts.
    std::vector<Shard> shards_;
    PerThread<Adjacency> subgraphs_;
};

}  // namespace

double typicalSize(std::span<const Vertex> sizes, std::span<const std::uint8_t> counted) {
    return parallelSum(sizes.size(),
                       [&](std::size_t v) { return LogSizes::of(counted[v] != 0 ? sizes[v] : 0); })
        .mean();
}

Partition gatherEvenly(const Gathering& task) {
    constexpr Seed mostRounds = 80;
    Rounds rounds(task);
    double size = typicalSize(task.sizes, task.counted);
    double room = 2 * task.wantedSize;
    double safeRoom = size / 4;
    for (Seed round = 0; round < mostRounds; ++round) {
        const double grownSize = rounds.propose(room, task.seed << 8U | round);
        if (grownSize > task.mostSize && room > 1.02 * safeRoom) {
            room = std::sqrt(room * safeRoom);  // hubs overfilled too much
            continue;
        }
        rounds.commit();
        if (grownSize >= 0.75 * task.wantedSize) break;
        safeRoom = room;
        if (grownSize < 1.3 * size) room *= 1.5;
        size = grownSize;
    }
    return rounds.result();
}

}  // namespace strata
