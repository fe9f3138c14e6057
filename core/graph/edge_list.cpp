#include "core/graph/edge_list.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/error.h"
#include "core/support/parallel.h"

namespace strata {
namespace {

void check(const EdgeList& list) {
    if (!list.weights.empty() && list.weights.size() != list.edges.size()) {
        throw Error("an edge list needs one weight for each edge, or none");
    }
    if (list.edges.size() > maxEdges) throw Error("a graph may list at most 2,000,000,000 edges");
    parallelFor(list.edges.size(), [&](std::size_t i) {
        if (std::max(list.edges[i].from, list.edges[i].to) >= list.vertexCount) {
            throw Error("an edge ends at a vertex that the graph does not have");
        }
        if (!list.weights.empty() && !(list.weights[i] > 0 && std::isfinite(list.weights[i]))) {
            throw Error("an edge's weight must be positive and finite");
        }
    });
}

/// For each vertex, the listed edges that touch it, sorted by their other end.
class Incidence {
public:
    explicit Incidence(const EdgeList& list) : list_(list), offsets_(list.vertexCount + Arc{1}) {
        forEnds([&](Vertex end, std::uint64_t) { ++offsets_[end + 1]; });
        std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
        entries_.resize(offsets_.back());
        std::vector<Arc> next(offsets_);
        forEnds([&](Vertex end, std::uint64_t entry) { entries_[next[end]++] = entry; });
        parallelFor(list.vertexCount, [&](Vertex v) {
            std::sort(entries_.data() + offsets_[v], entries_.data() + offsets_[v + 1]);
        });
    }

    std::size_t edgeCount() const { return entries_.size() / 2; }

    /// Calls visit(neighbour, weight listed from v, weight listed towards v).
    template <class Visit>
    void forNeighbours(Vertex v, const Visit& visit) const {
        for (Arc at = offsets_[v]; at < offsets_[v + 1];) {
            const auto neighbour = static_cast<Vertex>(entries_[at] >> 32U);
            double outward = 0;
            double inward = 0;
            for (; at < offsets_[v + 1] && entries_[at] >> 32U == neighbour; ++at) {
                const std::size_t listed = (entries_[at] & noVertex) / 2;
                const double weight = list_.weights.empty() ? 1 : list_.weights[listed];
                (entries_[at] % 2 == 0 ? outward : inward) += weight;
            }
            visit(neighbour, outward, inward);
        }
    }

private:
    /// Calls visit(end, entry) for both ends of each edge. An entry packs the other end, the
    /// edge's place in the list and its direction. Each task reads the whole list and keeps the
    /// ends in its own range of vertices, which is quicker than sharing counters.
    template <class Visit>
    void forEnds(const Visit& visit) const {
        const std::size_t share = list_.vertexCount / threadCount() + 1;
        parallelBlocks(list_.vertexCount, std::max(share, defaultBlockSize),
                       [&](Vertex begin, Vertex end) {
                           for (std::uint64_t i = 0; i < list_.edges.size(); ++i) {
                               const auto [from, to] = list_.edges[i];
                               if (from == to) continue;
                               if (from - begin < end - begin) visit(from, pack(to, 2 * i));
                               if (to - begin < end - begin) visit(to, pack(from, 2 * i + 1));
                           }
                       });
    }

    static std::uint64_t pack(std::uint64_t high, std::uint64_t low) { return high << 32U | low; }

    const EdgeList& list_;
    std::vector<Arc> offsets_;
    std::vector<std::uint64_t> entries_;
};

}  // namespace

Graph buildGraph(const EdgeList& list, MergeCounts* counts) {
    check(list);
    const Incidence incidence(list);

    Adjacency arrays;
    arrays.offsets.resize(list.vertexCount + Arc{1});
    const std::size_t lopsided = parallelSum(list.vertexCount, [&](Vertex v) {
        std::size_t found = 0;
        incidence.forNeighbours(v, [&](Vertex, double outward, double inward) {
            ++arrays.offsets[v + 1];
            found += outward != inward ? 1 : 0;
        });
        return found;
    });
    const bool mirrored = lopsided == 0 && incidence.edgeCount() > 0;

    std::partial_sum(arrays.offsets.begin(), arrays.offsets.end(), arrays.offsets.begin());
    arrays.targets.resize(arrays.offsets.back());
    arrays.weights.resize(list.weights.empty() ? 0 : arrays.offsets.back());
    parallelFor(list.vertexCount, [&](Vertex v) {
        Arc arc = arrays.offsets[v];
        incidence.forNeighbours(v, [&](Vertex neighbour, double outward, double inward) {
            if (!list.weights.empty()) arrays.weights[arc] = mirrored ? outward : outward + inward;
            arrays.targets[arc++] = neighbour;
        });
    });

    if (counts != nullptr) {
        *counts = {.selfLoops = list.edges.size() - incidence.edgeCount(),
                   .duplicates = incidence.edgeCount() - arrays.targets.size() / 2,
                   .mirrored = mirrored};
    }
    return Graph(std::move(arrays));
}

}  // namespace strata
