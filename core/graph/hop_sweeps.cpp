#include "core/graph/hop_sweeps.h"

#include <bit>
#include <vector>

#include "core/support/aligned_vector.h"
#include "core/support/threads/parallel.h"

namespace strata {

bool isSmallWorld(const GraphView& graph, Vertex source) {
    constexpr int fewHops = 8;
    std::vector<bool> isSeen(graph.vertexCount());
    std::vector<Vertex> reached{source};
    isSeen[source] = true;
    for (std::size_t next = 0, hop = 0; hop < fewHops; ++hop) {
        for (const std::size_t end = reached.size(); next < end; ++next) {
            for (const Vertex u : graph.neighbours(reached[next])) {
                if (!isSeen[u]) reached.push_back(u);
                isSeen[u] = true;
            }
            if (reached.size() > graph.vertexCount() / 32) return true;
        }
    }
    return false;
}

bool sweepHops(const GraphView& graph, std::span<const Vertex> sources,
               std::span<std::uint8_t* const> hops, const Progress& progress) {
    constexpr std::uint8_t mostHops = 100;
    AlignedVector<std::uint64_t> reachedBy(graph.vertexCount());
    AlignedVector<std::uint64_t> next(graph.vertexCount());
    std::uint64_t everyone = 0;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        everyone |= std::uint64_t{1} << i;
        reachedBy[sources[i]] |= std::uint64_t{1} << i;
        hops[i][sources[i]] = 0;
    }
    for (std::uint8_t hop = 1; hop <= mostHops; ++hop) {
        progress.checkpoint();
        const Vertex waiting = parallelSum(graph.vertexCount(), [&](Vertex v) {
            std::uint64_t bits = reachedBy[v];
            if (bits != everyone) {
                for (const Vertex u : graph.neighbours(v)) bits |= reachedBy[u];
            }
            for (std::uint64_t fresh = bits & ~reachedBy[v]; fresh != 0; fresh &= fresh - 1)
                hops[static_cast<std::size_t>(std::countr_zero(fresh))][v] = hop;
            next[v] = bits;
            return bits != everyone ? 1U : 0U;
        });
        if (waiting == 0) return true;
        reachedBy.swap(next);
    }
    return false;
}

}  // namespace strata
