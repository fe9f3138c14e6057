#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/progress.h"
#include "core/support/random.h"
#include "core/support/threads/parallel.h"

namespace strata {

/// The weight from one vertex to each cluster around it. A table of the size of its degree stays in
/// the first cache, where an array over all clusters would not.
class Ties {
public:
    struct Tie {
        Vertex cluster = noVertex;
        Vertex neighbour = 0;  ///< One that is in the cluster.
        double weight = 0;
    };

    void restart(Vertex degree) {
        for (const std::uint32_t slot : used_) table_[slot].cluster = noVertex;
        used_.clear();
        const std::uint32_t size = std::bit_ceil(4 * degree + 2);
        if (table_.size() < size) table_.resize(size);
        shift_ = 32 - std::countr_zero(size);
        mask_ = size - 1;
    }

    void add(Vertex cluster, Vertex neighbour, double weight) {
        std::uint32_t slot = (cluster * 0x9e3779b1U) >> shift_;
        while (table_[slot].cluster != cluster) {
            if (table_[slot].cluster == noVertex) {
                table_[slot] = {cluster, neighbour, weight};
                return used_.push_back(slot);
            }
            slot = (slot + 1) & mask_;
        }
        table_[slot].weight += weight;
    }

    template <class Visit>
    void forEach(const Visit& visit) const {
        for (const std::uint32_t slot : used_) visit(table_[slot]);
    }

private:
    std::vector<Tie> table_;
    std::vector<std::uint32_t> used_;
    int shift_ = 31;
    std::uint32_t mask_ = 1;
};

/// Moves single vertices to the neighbouring cluster that a rule scores highest.
///
/// The vertices of a batch choose in parallel, from the same state. Their wishes are then checked
/// and granted in order, so the result is the same on any number of threads.
///
/// A `Rule` keeps the clusters' totals, and has:
///   bool mayJoin(v, neighbour), for whether that edge counts;
///   double staying(v, cluster, weight) and joining(v, cluster, weight), the scores;
///   void move(v, from, to);
///   void prefetchVertex(v) and prefetchCluster(cluster), for what those will read.
template <class Rule>
class VertexMoves {
public:
    VertexMoves(const GraphView& graph, std::span<Vertex> labels, Rule& rule, Seed seed)
        : graph_(graph),
          labels_(labels),
          rule_(rule),
          salt_(scramble(seed)),
          isDue_(labels.size(), 1) {}

    /// Each sweep visits the vertices beside which another has moved. It stops early once a sweep
    /// moves at most `settledShare` of all vertices.
    void run(int mostSweeps, double settledShare, const Progress& progress) {
        for (int sweep = 0; sweep < mostSweeps; ++sweep) {
            tally_ = {};
            for (Vertex next = 0; next < labels_.size();) {
                progress.checkpoint();
                next = listWindow(next);
                visitWindow();
            }
            if (isSettled(settledShare)) return;
        }
    }

    /// Whether the last sweep refused nearly all wishes, and those had most of the edges. In a
    /// large clique a whole batch chooses one cluster, and the first move there outdates all the
    /// others.
    bool isContended() const {
        constexpr std::size_t fewestRefused = 200;
        return tally_.refused > std::max(fewestRefused, 4 * tally_.moved) &&
               2 * tally_.arcsOfRefused > graph_.arcCount();
    }

    /// The same as run(), but on one thread, where each vertex sees the moves before it.
    void runSerially(int mostSweeps, double settledShare, const Progress& progress) {
        Ties ties;
        for (int sweep = 0; sweep < mostSweeps; ++sweep) {
            tally_ = {};
            for (Vertex v = 0; v < labels_.size(); ++v) {
                if (std::exchange(isDue_[v], 0) == 0) continue;
                progress.checkpoint();
                const Wish wish = wishOf(v, ties);
                if (wish.cluster != noVertex && grant(wish)) wakeNeighbours(v);
            }
            if (isSettled(settledShare)) return;
        }
    }

private:
    struct Wish {
        Vertex vertex = 0;
        Vertex cluster = noVertex;
        Vertex neighbour = 0;
        double weight = 0;
        double ownWeight = 0;
    };

    struct SweepTally {
        std::size_t moved = 0;
        std::size_t refused = 0;
        Arc arcsOfRefused = 0;
    };

    bool isSettled(double share) const {
        return static_cast<double>(tally_.moved) <= share * static_cast<double>(labels_.size());
    }

    /// Lists the due vertices from `next` on, as many as keep their data in the cache.
    Vertex listWindow(Vertex next) {
        constexpr std::size_t windowSize = 16'384;
        window_.resize(std::min(windowSize, labels_.size()));
        std::size_t count = 0;
        for (; next < labels_.size() && count < window_.size(); ++next) {
            window_[count] = next;
            count += isDue_[next];
        }
        window_.resize(count);
        return next;
    }

    /// A batch takes every few vertices of the window, so that few of them are neighbours.
    void visitWindow() {
        constexpr std::size_t batches = 7;
        const std::size_t blockSize =
            std::clamp<std::size_t>(2048 * labels_.size() / (graph_.arcCount() + 1), 8, 256);
        for (std::size_t turn = 0; turn < batches; ++turn) {
            const std::size_t first = (3 * turn + salt_ % batches) % batches;
            const auto vertexAt = [&](std::size_t i) { return window_[first + batches * i]; };
            wishes_.resize((window_.size() + batches - 1 - first) / batches);
            wishCounts_.resize(blockCount(wishes_.size(), blockSize));
            // A block keeps only its wishes to move, for one thread has to read them all.
            parallelBlocks(wishes_.size(), blockSize, [&](std::size_t begin, std::size_t end) {
                Ties& ties = ties_.local();
                std::size_t next = begin;
                for (std::size_t i = begin; i < end; ++i) {
                    if (outgrowsCache_ && i + 3 < end)
                        prefetch(vertexAt(i + 1), vertexAt(i + 2), vertexAt(i + 3));
                    const Wish& wish = wishes_[next] = wishOf(vertexAt(i), ties);
                    isDue_[wish.vertex] = wish.cluster != noVertex;
                    next += isDue_[wish.vertex];
                }
                wishCounts_[begin / blockSize] = next - begin;
            });
            movers_.clear();
            for (std::size_t block = 0; block < wishCounts_.size(); ++block) {
                for (const Wish& wish :
                     std::span(wishes_).subspan(block * blockSize, wishCounts_[block])) {
                    if (grant(wish)) movers_.push_back(wish.vertex);
                }
            }
            parallelFor(
                movers_.size(), [&](std::size_t i) { wakeNeighbours(movers_[i]); }, 2 * blockSize);
        }
    }

    /// A wish reads the arcs, then the neighbours' labels, then those clusters. Each stage is asked
    /// for one vertex before the next needs it.
    void prefetch(Vertex next, Vertex second, Vertex third) const {
        graph_.prefetchArcs(third);
        for (const Vertex u : graph_.neighbours(second)) {
            __builtin_prefetch(&labels_[u]);
            rule_.prefetchVertex(u);
        }
        for (const Vertex u : graph_.neighbours(next)) rule_.prefetchCluster(labels_[u]);
    }

    Wish wishOf(Vertex v, Ties& ties) const {
        const Vertex own = labels_[v];
        Wish wish{v};
        ties.restart(graph_.degree(v));
        graph_.forNeighbours(v, [&](Vertex u, double weight) {
            if (labels_[u] == own) {
                wish.ownWeight += weight;
            } else if (rule_.mayJoin(v, u)) {
                ties.add(labels_[u], u, weight);
            }
        });
        double best = rule_.staying(v, own, wish.ownWeight);
        const auto lot = [&](Vertex cluster) {
            return scramble(salt_ + v + (std::uint64_t{cluster} << 32U));
        };
        ties.forEach([&](const Ties::Tie& tie) {
            const double score = rule_.joining(v, tie.cluster, tie.weight);
            if (score < best || (score == best && (wish.cluster == noVertex ||
                                                   lot(tie.cluster) < lot(wish.cluster))))
                return;
            best = score;
            wish = {v, tie.cluster, tie.neighbour, tie.weight, wish.ownWeight};
        });
        return wish;
    }

    /// A wish that earlier moves of its batch have outdated is made again in the next sweep.
    bool grant(const Wish& wish) {
        const Vertex v = wish.vertex;
        if (labels_[wish.neighbour] != wish.cluster ||
            rule_.joining(v, wish.cluster, wish.weight) <=
                rule_.staying(v, labels_[v], wish.ownWeight)) {
            ++tally_.refused;
            tally_.arcsOfRefused += graph_.degree(v);
            return false;
        }
        rule_.move(v, labels_[v], wish.cluster);
        labels_[v] = wish.cluster;
        isDue_[v] = 0;
        ++tally_.moved;
        return true;
    }

    void wakeNeighbours(Vertex v) {
        for (const Vertex u : graph_.neighbours(v)) {
            if (labels_[u] != labels_[v])
                std::atomic_ref(isDue_[u]).store(1, std::memory_order_relaxed);
        }
    }

    GraphView graph_;
    std::span<Vertex> labels_;
    Rule& rule_;
    std::uint64_t salt_;
    bool outgrowsCache_ = labels_.size() > 100000;
    std::vector<std::uint8_t> isDue_;
    std::vector<Vertex> window_;
    std::vector<Wish> wishes_;
    std::vector<std::size_t> wishCounts_;
    std::vector<Vertex> movers_;
    SweepTally tally_;
    PerThread<Ties> ties_;
};

}  // namespace strata
