#pragma once

#include <algorithm>
#include <atomic>
#include <span>
#include <utility>
#include <vector>

#include "core/hierarchy/communities/ties.h"
#include "core/support/prefetch.h"
#include "core/support/progress.h"
#include "core/support/random.h"
#include "core/support/threads/parallel.h"
#include "core/support/threads/thread_buffers.h"

namespace strata {

/// Moves single vertices to the neighbouring cluster that a rule scores highest.
///
/// The vertices of a batch propose moves in parallel, from the same state. The moves are then
/// checked and committed in order, so the result is the same on any number of threads.
///
/// A `Rule` has a type `Load`, which adds up over a cluster, and scores a vertex's choices by
/// staying(own, total, weight) and joining(own, total, weight). Those take the loads of the vertex
/// and of the cluster, and the weight between them. Joining gains by weight and loses by load.
template <class Rule>
class VertexMoves {
public:
    using Load = typename Rule::Load;

    VertexMoves(const GraphView& graph, std::span<const Load> loads, std::span<Vertex> labels,
                const Rule& rule, Seed seed)
        : graph_(graph),
          loads_(loads),
          labels_(labels),
          rule_(rule),
          salt_(scramble(seed)),
          totals_(labels.size()),
          isDue_(labels.size(), 1) {
        for (std::size_t v = 0; v < labels.size(); ++v) totals_[labels[v]] += loads[v];
    }

    /// Each sweep visits the vertices beside which another has moved. It stops early once a sweep
    /// moves at most `settledShare` of all vertices.
    void run(int mostSweeps, double settledShare, const Progress& progress) {
        sweep(mostSweeps, settledShare, progress, &VertexMoves::visitInParallel);
    }

    /// The same on one thread, where each vertex sees the moves before it.
    void runSerially(int mostSweeps, double settledShare, const Progress& progress) {
        sweep(mostSweeps, settledShare, progress, &VertexMoves::visitSerially);
    }

    /// Whether the last sweep refused nearly all moves, and those had most of the edges. In a
    /// large clique a whole batch chooses one cluster, and the first move there outdates all the
    /// others.
    bool isContended() const {
        constexpr std::size_t fewestRefused = 200;
        return tally_.refused > std::max(fewestRefused, 4 * tally_.moved) &&
               2 * tally_.arcsOfRefused > graph_.arcCount();
    }

private:
    struct ProposedMove {
        Vertex vertex = 0;
        Vertex cluster = noVertex;
        Vertex neighbour = 0;  ///< One that is in the cluster.
        double weight = 0;
        double ownWeight = 0;
    };

    /// An edge to another cluster.
    struct Exit {
        Vertex cluster = 0;
        Vertex neighbour = 0;
        double weight = 0;
    };

    /// A vertex that may gain by a move. Its exits follow those of the one before.
    struct Candidate {
        Vertex vertex = 0;
        std::size_t exitsEnd = 0;
        double ownWeight = 0;
    };

    struct Buffers {
        std::vector<Candidate> candidates;
        std::vector<Exit> exits;
        Ties ties;
        AlignedVector<Vertex> toWake;
    };

    struct SweepTally {
        std::size_t moved = 0;
        std::size_t refused = 0;
        Arc arcsOfRefused = 0;
    };

    static constexpr std::size_t lookAhead = 48;  ///< In exits.

    void sweep(int mostSweeps, double settledShare, const Progress& progress,
               void (VertexMoves::*visitBatch)()) {
        constexpr std::size_t batches = 7;
        for (int sweep = 0; sweep < mostSweeps; ++sweep) {
            tally_ = {};
            for (Vertex next = 0; next < labels_.size();) {
                progress.checkpoint();
                next = listWindow(next);
                // A batch takes every few vertices, so that few of them are neighbours.
                for (std::size_t turn = 0; turn < batches; ++turn) {
                    batch_.clear();
                    for (std::size_t i = (3 * turn + salt_ % batches) % batches; i < window_.size();
                         i += batches)
                        batch_.push_back(window_[i]);
                    (this->*visitBatch)();
                }
            }
            if (static_cast<double>(tally_.moved) <=
                settledShare * static_cast<double>(labels_.size()))
                return;
        }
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

    void visitSerially() {
        Buffers& buffers = threadBuffers<Buffers>();
        for (const Vertex v : batch_) {
            isDue_[v] = 0;
            const Candidate candidate = listExits(v, 0, buffers.exits);
            if (candidate.exitsEnd == 0) continue;
            const ProposedMove move = bestMove(candidate, 0, buffers);
            if (move.cluster == noVertex) continue;
            commit(move);
            for (const Vertex u : graph_.neighbours(v))
                isDue_[u] |= static_cast<std::uint8_t>(labels_[u] != move.cluster);
        }
    }

    void visitInParallel() {
        const std::size_t blockSize =
            std::clamp<std::size_t>(4096 * labels_.size() / (graph_.arcCount() + 1), 8, 256);
        for (const Vertex v : batch_) isDue_[v] = 0;
        proposals_.resize(batch_.size());
        proposalCounts_.resize(blockCount(batch_.size(), blockSize));
        parallelBlocks(batch_.size(), blockSize, [&](std::size_t begin, std::size_t end) {
            proposalCounts_[begin / blockSize] =
                propose(std::span(batch_).subspan(begin, end - begin), &proposals_[begin]);
        });
        std::size_t count = 0;
        for (std::size_t block = 0; block < proposalCounts_.size(); ++block) {
            for (std::size_t i = 0; i < proposalCounts_[block]; ++i) {
                const ProposedMove& move = proposals_[count++] = proposals_[block * blockSize + i];
                prefetch(&labels_[move.neighbour]);
                prefetch(&totals_[move.cluster]);
                prefetch(&totals_[labels_[move.vertex]]);
            }
        }
        for (const ProposedMove& move : std::span(proposals_).first(count)) commit(move);
    }

    /// Returns how many moves it wrote. It reads the labels for all of the vertices before any
    /// cluster's load, so that the misses of the cache overlap.
    std::size_t propose(std::span<const Vertex> vertices, ProposedMove* moves) {
        Buffers& buffers = threadBuffers<Buffers>();
        buffers.candidates.clear();
        buffers.toWake.clear();
        std::size_t listed = 0;

        for (std::size_t i = 0; i < vertices.size(); ++i) {
            graph_.prefetchAhead(vertices, i, labels_.data());
            if (i + 4 < vertices.size()) prefetch(&totals_[labels_[vertices[i + 4]]]);
            const Candidate candidate = listExits(vertices[i], listed, buffers.exits);
            if (candidate.exitsEnd > listed) buffers.candidates.push_back(candidate);
            listed = candidate.exitsEnd;
        }
        std::size_t count = 0;
        std::size_t firstExit = 0;
        for (const Candidate& candidate : buffers.candidates) {
            moves[count] =
                bestMove(candidate, std::exchange(firstExit, candidate.exitsEnd), buffers);
            if (moves[count].cluster != noVertex) listToWake(moves[count++], buffers.toWake);
        }
        wake(buffers.toWake);
        return count;
    }

    /// Writes the exits of `v` from `first` on, unless even all of them together are too light.
    Candidate listExits(Vertex v, std::size_t first, std::vector<Exit>& exits) const {
        if (const std::size_t room = first + graph_.degree(v) + lookAhead; exits.size() < room)
            exits.resize(room);
        const Vertex* const labels = labels_.data();
        const Vertex own = labels[v];
        Exit* next = &exits[first];
        double ownWeight = 0;
        double exitWeight = 0;
        if (graph_.isWeighted()) {
            graph_.forNeighbours(v, [&](Vertex u, double weight) {
                const Vertex cluster = labels[u];
                const bool leaves = cluster != own;
                *next = {cluster, u, weight};
                next += leaves ? 1 : 0;
                const double leaving = static_cast<double>(leaves) * weight;
                exitWeight += leaving;
                ownWeight += weight - leaving;
            });
        } else {
            for (const Vertex u : graph_.neighbours(v)) {
                const Vertex cluster = labels[u];
                *next = {cluster, u, 1};
                next += cluster != own ? 1 : 0;
            }
            exitWeight = static_cast<double>(next - &exits[first]);
            ownWeight = graph_.degree(v) - exitWeight;
        }
        const bool mayGain = rule_.joining(loads_[v], {}, exitWeight) >
                             rule_.staying(loads_[v], totals_[own], ownWeight);
        return {v, mayGain ? static_cast<std::size_t>(next - exits.data()) : first, ownWeight};
    }

    /// A score rises with each exit to its cluster, so the highest on the way is the best of all.
    ProposedMove bestMove(const Candidate& candidate, std::size_t firstExit,
                          Buffers& buffers) const {
        const Vertex v = candidate.vertex;
        const Rule rule = rule_;
        const Load own = loads_[v];
        const Load* const totals = totals_.data();
        const auto tieBreakOf = [&](Vertex cluster) {
            return scramble(salt_ + v + (std::uint64_t{cluster} << 32U));
        };
        ProposedMove best{.vertex = v, .ownWeight = candidate.ownWeight};
        double bestScore = rule.staying(own, totals[labels_[v]], candidate.ownWeight);
        Ties& ties = buffers.ties;
        ties.restart(candidate.exitsEnd - firstExit);
        const Exit* const end = &buffers.exits[candidate.exitsEnd];
        for (const Exit* exit = &buffers.exits[firstExit]; exit < end; ++exit) {
            // A stale exit may name any cluster, but a prefetch cannot fail.
            prefetch(totals + exit[lookAhead - 1].cluster);
            const double weight = ties.add(exit->cluster, exit->weight);
            const double score = rule.joining(own, totals[exit->cluster], weight);
            if (score < bestScore) [[likely]]
                continue;
            if (score == bestScore &&
                (best.cluster == noVertex || tieBreakOf(exit->cluster) < tieBreakOf(best.cluster)))
                continue;
            bestScore = score;
            best = {v, exit->cluster, exit->neighbour, weight, candidate.ownWeight};
        }
        return best;
    }

    /// A move that earlier ones of its batch have outdated is proposed again in the next sweep.
    void commit(const ProposedMove& move) {
        const Vertex v = move.vertex;
        if (labels_[move.neighbour] != move.cluster ||
            rule_.joining(loads_[v], totals_[move.cluster], move.weight) <=
                rule_.staying(loads_[v], totals_[labels_[v]], move.ownWeight)) {
            isDue_[v] = 1;
            ++tally_.refused;
            tally_.arcsOfRefused += graph_.degree(v);
            return;
        }
        totals_[labels_[v]] -= loads_[v];
        totals_[move.cluster] += loads_[v];
        labels_[v] = move.cluster;
        ++tally_.moved;
    }

    /// Nearly all moves are committed, so this is done early, while the labels are in the cache.
    void listToWake(const ProposedMove& move, AlignedVector<Vertex>& toWake) const {
        std::size_t count = toWake.size();
        toWake.resizeForOverwrite(count + graph_.degree(move.vertex));
        for (const Vertex u : graph_.neighbours(move.vertex)) {
            toWake[count] = u;
            count += labels_[u] != move.cluster ? 1U : 0U;
        }
        toWake.resizeForOverwrite(count);
    }

    void wake(AlignedVector<Vertex>& toWake) {
        // Only the flags that are not yet set are written, so as not to take cache lines from other
        // threads.
        std::size_t count = 0;
        for (const Vertex u : toWake) {
            toWake[count] = u;
            count += std::atomic_ref(isDue_[u]).load(std::memory_order_relaxed) == 0 ? 1U : 0U;
        }
        for (std::size_t i = 0; i < count; ++i)
            std::atomic_ref(isDue_[toWake[i]]).store(1, std::memory_order_relaxed);
    }

    GraphView graph_;
    std::span<const Load> loads_;
    std::span<Vertex> labels_;
    Rule rule_;
    std::uint64_t salt_;
    AlignedVector<Load> totals_;
    std::vector<std::uint8_t> isDue_;
    std::vector<Vertex> window_;
    std::vector<Vertex> batch_;
    std::vector<ProposedMove> proposals_;
    std::vector<std::size_t> proposalCounts_;
    SweepTally tally_;
};

}  // namespace strata
