#include "core/hierarchy/matching.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/graph/partition.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr double noGain = -std::numeric_limits<double>::infinity();
constexpr std::size_t vertexBlock = 512;

/// A vertex's proposal to merge with another.
struct Offer {
    Vertex to = noVertex;
    double gain = noGain;
};

class Matching {
public:
    Matching(const GraphView& graph, std::span<const Vertex> members, const MatchingLimits& limits,
             Seed seed)
        : graph_(graph),
          members_(members),
          limits_(limits),
          salt_(scramble(seed)),
          gain_(graph),
          favourites_(graph.vertexCount()),
          offers_(graph.vertexCount()),
          mates_(graph.vertexCount(), noVertex),
          merges_(graph.vertexCount()) {}

    std::vector<Vertex> run() {
        forVertices([&](Vertex v) {
            offers_[v] = favourites_[v] = bestOffer(v, [](Vertex, double gain) { return gain; });
        });
        pairMutualOffers();
        offerAgain(false);
        // Gains that rise along a path match one edge a pass. Random ranks break such chains.
        offerAgain(true);
        adoptLeftovers();
        keepBestMerges();

        std::vector<Vertex> labels(graph_.vertexCount());
        forVertices([&](Vertex v) {
            Vertex root = v;
            while (merges_[root].to != noVertex) root = merges_[root].to;
            labels[v] = root;
        });
        return labels;
    }

private:
    template <class Body>
    void forVertices(const Body& body) const {
        parallelFor(graph_.vertexCount(), body, vertexBlock);
    }

    /// A hash of an edge that is the same from both ends, so that ties cannot form a cycle of
    /// offers.
    std::uint64_t tieBreak(Vertex u, Vertex v) const { return scramble(salt_ + keyOfPair(u, v)); }

    /// The neighbour with the highest rank(neighbour, gain). A rank of noGain rules one out.
    template <class Rank>
    Offer bestOffer(Vertex v, const Rank& rank) const {
        Offer best;
        double bestRank = noGain;
        graph_.forNeighbours(v, [&](Vertex u, double weight) {
            const double gain = gain_(u, v, weight);
            if (gain <= 0 && !limits_.allowLoss) return;
            const double ranked = rank(u, gain);
            if (ranked < bestRank || ranked == noGain) return;
            if (ranked > bestRank || tieBreak(u, v) > tieBreak(best.to, v)) {
                best = {u, gain};
                bestRank = ranked;
            }
        });
        return best;
    }

    void pairMutualOffers() {
        forVertices([&](Vertex v) {
            const Vertex u = offers_[v].to;
            if (u == noVertex || offers_[u].to != v) return;
            mates_[v] = u;
            if (u < v) merges_[v] = offers_[v];
        });
    }

    /// Second choices among the unmatched, where they are nearly as good as the first for both.
    void offerAgain(bool ranksAtRandom) {
        const auto isContent = [&](Vertex v, double gain) {
            return gain >= favourites_[v].gain - 0.25 * std::abs(favourites_[v].gain);
        };
        forVertices([&](Vertex v) {
            if (mates_[v] != noVertex || offers_[v].to == noVertex) {
                offers_[v] = {};
                return;
            }
            offers_[v] = bestOffer(v, [&](Vertex u, double gain) {
                if (!isContent(v, gain) || mates_[u] != noVertex || !isContent(u, gain)) {
                    return noGain;
                }
                return ranksAtRandom ? static_cast<double>(tieBreak(u, v)) : gain;
            });
        });
        pairMutualOffers();
    }

    void adoptLeftovers() {
        // Each vertex is grouped under the pair that it belongs to or has chosen.
        std::vector<Vertex> wanted(graph_.vertexCount());
        forVertices([&](Vertex v) {
            const Vertex host = mates_[v] != noVertex ? v : favourites_[v].to;
            const bool isPaired = host != noVertex && mates_[host] != noVertex;
            wanted[v] = isPaired ? std::min(host, mates_[host]) : v;
        });
        const Partition groups(std::move(wanted));
        parallelBlocks(groups.partCount(), vertexBlock, [&](Vertex begin, Vertex end) {
            std::vector<Vertex> candidates;
            for (Vertex group = begin; group < end; ++group) {
                if (groups.sizeOf(group) <= 2) continue;
                candidates.clear();
                for (const Vertex v : groups.members(group)) {
                    if (mates_[v] == noVertex) candidates.push_back(v);
                }
                admit(candidates);
            }
        });
    }

    /// Merges the candidates with the highest gains into the pair that they all chose. Those that
    /// do not fit merge with each other.
    void admit(std::vector<Vertex>& candidates) {
        std::ranges::sort(candidates, {},
                          [&](Vertex v) { return std::pair(-favourites_[v].gain, v); });
        const Vertex host = favourites_[candidates.front()].to;
        double volume = gain_.volume(host) + gain_.volume(mates_[host]);
        std::size_t held = members_[host] + members_[mates_[host]];
        Vertex bunch = noVertex;
        std::size_t heldInBunch = 0;
        for (const Vertex v : candidates) {
            const Offer favourite = favourites_[v];
            if (held + members_[v] <= limits_.members) {
                // The pair has grown since the gain was computed.
                const double growth = volume - gain_.volume(favourite.to);
                const double gain = gain_.ofVolumes(gain_.volume(v), growth, favourite.gain);
                if (gain <= 0 && !limits_.allowLoss) continue;
                merges_[v] = {favourite.to, gain};
                volume += gain_.volume(v);
                held += members_[v];
            } else if (bunch != noVertex && heldInBunch + members_[v] <= limits_.members) {
                merges_[v] = {bunch,
                              favourite.gain - std::abs(favourite.gain) / 2};  // no edge joins them
                heldInBunch += members_[v];
            } else {
                bunch = v;
                heldInBunch = members_[v];
            }
        }
    }

    void keepBestMerges() {
        const Vertex made = parallelSum(
            graph_.vertexCount(), [&](Vertex v) { return merges_[v].to != noVertex ? 1U : 0U; });
        if (made <= limits_.merges) return;
        std::vector<std::tuple<double, std::uint64_t, Vertex>> ranked;
        ranked.reserve(made);
        for (Vertex v = 0; v < graph_.vertexCount(); ++v) {
            const Offer merge = merges_[v];
            if (merge.to != noVertex)
                ranked.emplace_back(-merge.gain, tieBreak(merge.to, merge.to), v);
        }
        std::ranges::nth_element(ranked, ranked.begin() + limits_.merges);
        for (std::size_t i = limits_.merges; i < made; ++i) merges_[std::get<2>(ranked[i])] = {};
    }

    GraphView graph_;
    std::span<const Vertex> members_;
    MatchingLimits limits_;
    std::uint64_t salt_;
    MergeGain gain_;
    std::vector<Offer> favourites_;
    std::vector<Offer> offers_;
    std::vector<Vertex> mates_;
    std::vector<Offer> merges_;  ///< A forest of depth two at most.
};

}  // namespace

MergeGain::MergeGain(const GraphView& graph) : volumes_(graph.vertexCount()) {
    const double total =
        parallelSum(graph.vertexCount(), [&](Vertex v) { return volumes_[v] = graph.volume(v); });
    inverseRoot_ = total > 0 ? 1 / std::sqrt(total) : 0;
}

std::vector<Vertex> matchByModularity(const GraphView& graph, std::span<const Vertex> members,
                                      const MatchingLimits& limits, Seed seed) {
    return Matching(graph, members, limits, seed).run();
}

}  // namespace strata
