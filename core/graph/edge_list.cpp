#include "core/graph/edge_list.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numeric>

#include "core/support/error.h"
#include "core/support/threads/parallel.h"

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

/// For each vertex, the listed edges that touch it, sorted by their other end. From the top, an
/// entry packs that end, the edge's place in the list if it has a weight to look up, and its
/// direction.
template <class Entry>
class Incidence {
public:
    Incidence(const EdgeList& list, const Progress& progress)
        : list_(list), offsets_(list.vertexCount + Arc{2}) {
        forEnds(progress, [counts = offsets_.data() + 2](Vertex end, Entry) { ++counts[end]; });
        std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
        entries_ = std::make_unique_for_overwrite<Entry[]>(offsets_.back());
        forEnds(progress, [next = offsets_.data() + 1, entries = entries_.get()](
                              Vertex end, Entry entry) { entries[next[end]++] = entry; });
        parallelBlocks(list.vertexCount, defaultBlockSize, [&](Vertex begin, Vertex end) {
            progress.checkpoint();
            for (Vertex v = begin; v < end; ++v)
                sortShortList(
                    std::span(entries_.get() + offsets_[v], entries_.get() + offsets_[v + 1]));
        });
    }

    std::size_t edgeCount() const { return offsets_.back() / 2; }

    /// Calls visit(neighbour, weight listed from v, weight listed towards v).
    template <class Visit>
    void forNeighbours(Vertex v, const Visit& visit) const {
        for (Arc at = offsets_[v], end = offsets_[v + 1]; at < end;) {
            const auto neighbour = static_cast<Vertex>(entries_[at] >> shift);
            double outward = 0;
            double inward = 0;
            for (; at < end && entries_[at] >> shift == neighbour; ++at) {
                const double weight = isWeighted ? list_.weights[(entries_[at] & noVertex) / 2] : 1;
                const auto isInward = static_cast<double>(entries_[at] % 2);
                inward += isInward * weight;
                outward += (1 - isInward) * weight;
            }
            visit(neighbour, outward, inward);
        }
    }

private:
    static constexpr bool isWeighted = sizeof(Entry) > sizeof(Vertex);
    static constexpr unsigned shift = isWeighted ? 32 : 1;

    /// Calls visit(end, entry) for both ends of each edge. Each task reads the whole list and keeps
    /// the ends in its own range of vertices, which is quicker than sharing counters. It gathers a
    /// batch first, without branches, so that the visits' cache misses overlap.
    template <class Visit>
    void forEnds(const Progress& progress, const Visit& visit) const {
        constexpr std::size_t batch = 512;
        const std::size_t share = std::max(list_.vertexCount / threadCount() + 1, defaultBlockSize);
        parallelBlocks(list_.vertexCount, share, [&](Vertex begin, Vertex end) {
            std::array<std::pair<Vertex, Entry>, 2 * batch + 1> own;
            for (std::size_t first = 0; first < list_.edges.size(); first += batch) {
                progress.checkpoint();
                std::size_t count = 0;
                for (std::size_t i = first; i < std::min(first + batch, list_.edges.size()); ++i) {
                    const auto [from, to] = list_.edges[i];
                    const auto place = static_cast<Entry>(isWeighted ? 2 * i : 0);
                    own[count] = {from, Entry{to} << shift | place};
                    count += static_cast<std::size_t>(from != to) &
                             static_cast<std::size_t>(from - begin < end - begin);
                    own[count] = {to, Entry{from} << shift | place | 1U};
                    count += static_cast<std::size_t>(from != to) &
                             static_cast<std::size_t>(to - begin < end - begin);
                }
                for (std::size_t i = 0; i < count; ++i) visit(own[i].first, own[i].second);
            }
        });
    }

    /// Ranking by counting has no branch to mispredict, and vectorises.
    static void sortShortList(std::span<Entry> entries) {
        constexpr std::size_t mostForCounting = isWeighted ? 8 : 64;
        if (std::ranges::is_sorted(entries)) return;
        if (entries.size() > mostForCounting) return static_cast<void>(std::ranges::sort(entries));
        std::array<Entry, mostForCounting> sorted;
        std::fill_n(sorted.begin(), entries.size(), 0);
        for (const Entry entry : entries) {
            Entry smaller = 0;
            for (const Entry other : entries) smaller += other < entry ? 1 : 0;
            sorted[smaller] = entry;
        }
        // Equal entries took one place, and left gaps after it.
        std::partial_sum(sorted.begin(), sorted.begin() + std::ssize(entries), entries.begin(),
                         std::ranges::max);
    }

    const EdgeList& list_;
    AlignedVector<Arc> offsets_;
    std::unique_ptr<Entry[]> entries_;
};

struct Directions {
    std::size_t lopsided = 0;  ///< Arcs whose two directions were listed with different weights.
    std::size_t twoWay = 0;

    Directions& operator+=(const Directions& other) {
        lopsided += other.lopsided;
        twoWay += other.twoWay;
        return *this;
    }
};

template <class Entry>
Graph merge(const EdgeList& list, MergeCounts& counts, const Progress& progress) {
    const Incidence<Entry> incidence(list, progress);
    Adjacency arrays;
    arrays.offsets.resize(list.vertexCount + Arc{1});
    const Directions directions = parallelSum(list.vertexCount, [&](Vertex v) {
        Directions found;
        Arc degree = 0;
        incidence.forNeighbours(v, [&](Vertex, double outward, double inward) {
            ++degree;
            found += {outward != inward ? 1U : 0U, outward * inward > 0 ? 1U : 0U};
        });
        arrays.offsets[v + 1] = degree;
        return found;
    });
    const bool mirrored = directions.lopsided == 0 && incidence.edgeCount() > 0;

    progress.checkpoint();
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
    counts = {.selfLoops = list.edges.size() - incidence.edgeCount(),
              .duplicates = incidence.edgeCount() - arrays.targets.size() / 2,
              .reversed = directions.twoWay / 2,
              .mirrored = mirrored};
    return Graph(std::move(arrays));
}

}  // namespace

Graph buildGraph(const EdgeList& list, MergeCounts* counts, const Progress& progress) {
    check(list);
    MergeCounts unwanted;
    return (list.weights.empty()
                ? merge<std::uint32_t>
                : merge<std::uint64_t>)(list, counts != nullptr ? *counts : unwanted, progress);
}

}  // namespace strata
