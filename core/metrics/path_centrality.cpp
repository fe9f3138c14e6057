#include <bit>
#include <cmath>
#include <queue>

#include "core/graph/renumbering.h"
#include "core/graph/sample.h"
#include "core/metrics/centrality.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The graph with its hubs first and the rest in the order of a search from them, so that a search
/// finds most of what it needs in the cache.
struct LocalityOrder {
    explicit LocalityOrder(const GraphView& arcs) : placeOf(arcs.vertexCount(), noVertex) {
        std::vector<Vertex> hubs = sampleVertices(arcs.vertexCount(), arcs.vertexCount());
        std::ranges::stable_sort(hubs, std::greater{}, [&](Vertex v) { return arcs.degree(v); });
        std::vector<Vertex> order;
        const auto add = [&](Vertex v) {
            if (placeOf[v] != noVertex) return;
            placeOf[v] = static_cast<Vertex>(order.size());
            order.push_back(v);
        };
        for (std::size_t next = 0; const Vertex hub : hubs) {
            for (add(hub); next < order.size(); ++next)
                std::ranges::for_each(arcs.neighbours(order[next]), add);
        }
        graph = renumbered(arcs, order);
    }

    std::vector<Vertex> placeOf;
    Graph graph;
};

constexpr double mostPaths = 1e290;  // across a large mesh they would overflow

class BrandesSearch {
public:
    void addDependencies(const GraphView& graph, Vertex source, std::span<double> sums) {
        hops_.resize(graph.vertexCount(), noVertex);
        values_.resize(graph.vertexCount());
        order_.resize(graph.vertexCount() + std::size_t{1});
        firstOnward_.resize(graph.vertexCount() + std::size_t{1});
        onward_.resize(graph.arcCount() + 1);
        const std::size_t reached = countPaths(graph, source);
        // In the backward pass, a vertex's value becomes (1 + its dependency) over its paths.
        for (std::size_t i = reached; i-- > 1;) {
            const Vertex v = order_[i];
            double share = 0;
            for (Arc arc = firstOnward_[i]; arc < firstOnward_[i + 1]; ++arc)
                share += values_[onward_[arc]];
            sums[v] += values_[v] * share;
            values_[v] = 1 / values_[v] + share;
        }
        for (const Vertex v : std::span(order_).first(reached)) hops_[v] = noVertex, values_[v] = 0;
    }

private:
    /// Also lists the arcs on shortest paths, so that the backward pass skips all others.
    std::size_t countPaths(const GraphView& graph, Vertex source) {
        Vertex* const hops = hops_.data();
        Vertex* const order = order_.data();
        Vertex* const onward = onward_.data();
        hops[order[0] = source] = 0;
        values_[source] = 1;
        std::size_t reached = 1;
        Arc end = 0;
        for (std::size_t i = 0; i < reached; ++i) {
            const Vertex v = order[i];
            const Vertex next = hops[v] + 1;
            const Arc begin = firstOnward_[i] = end;
            for (const Vertex u :
                 graph.neighbours(v)) {  // without branches, which would be unpredictable
                onward[end] = u;
                end += hops[u] >= next ? 1 : 0;
            }
            const double paths = values_[v] = std::min(values_[v], mostPaths);
            for (const Vertex u : std::span(onward + begin, onward + end)) {
                order[reached] = u;
                reached += hops[u] == noVertex ? 1 : 0;
                hops[u] = next;
                values_[u] += paths;
            }
        }
        firstOnward_[reached] = end;
        return reached;
    }

    std::vector<Vertex> hops_;
    std::vector<double> values_;
    std::vector<Vertex> order_;
    std::vector<Arc> firstOnward_;
    std::vector<Vertex> onward_;
};

class DijkstraSearch {
public:
    void addDependencies(const GraphView& graph, Vertex source, std::span<double> sums) {
        search(graph, source);
        // As in BrandesSearch, a vertex's count of paths becomes (1 + its dependency) over it.
        for (std::size_t i = order_.size(); i-- > 1;) {
            const Vertex v = order_[i];
            double share = 0;
            graph.forNeighbours(v, [&](Vertex u, double weight) {
                if (weight > 0 && ranks_[u] > i && distances_[v] + 1 / weight == distances_[u])
                    share += paths_[u];
            });
            sums[v] += paths_[v] * share;
            paths_[v] = 1 / paths_[v] + share;
        }
    }

    /// `sums` has two entries for each vertex: its distances from the sources, and their count.
    void addDistances(const GraphView& graph, Vertex source, std::span<double> sums) {
        search(graph, source);
        for (const Vertex v : std::span(order_).subspan(1)) {
            sums[2 * std::size_t{v}] += distances_[v];
            ++sums[2 * std::size_t{v} + 1];
        }
    }

private:
    void search(const GraphView& graph, Vertex source) {
        distances_.resize(graph.vertexCount(), HUGE_VAL);
        paths_.resize(graph.vertexCount());
        ranks_.resize(graph.vertexCount(), noVertex);
        for (const Vertex v : order_) distances_[v] = HUGE_VAL, ranks_[v] = noVertex;
        order_.clear();
        paths_[source] = 1;
        for (waiting_.emplace(distances_[source] = 0, source); !waiting_.empty();) {
            const Vertex v = waiting_.top().second;
            waiting_.pop();
            if (ranks_[v] != noVertex) continue;
            ranks_[v] = static_cast<Vertex>(order_.size());
            order_.push_back(v);
            paths_[v] = std::min(paths_[v], mostPaths);
            graph.forNeighbours(v, [&](Vertex u, double weight) {
                const double distance = distances_[v] + 1 / weight;
                if (weight <= 0 || distance > distances_[u] || ranks_[u] != noVertex ||
                    std::isinf(distance))
                    return;
                if (distance < distances_[u]) {
                    paths_[u] = 0;
                    waiting_.emplace(distances_[u] = distance, u);
                }
                paths_[u] += paths_[v];
            });
        }
    }

    using Entry = std::pair<double, Vertex>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting_;
    std::vector<double> distances_;
    std::vector<double> paths_;
    std::vector<Vertex> order_;
    std::vector<Vertex> ranks_;  ///< Each vertex's index in order_.
};

class BitSearch {
public:
    struct Total {
        std::uint64_t hops = 0;
        std::uint64_t sources = 0;
    };

    void addHops(const GraphView& graph, std::span<const Vertex> sources) {
        totals.resize(graph.vertexCount());
        seen_.assign(graph.vertexCount(), 0);
        arriving_.resize(graph.vertexCount());
        front_.clear();
        for (std::uint64_t bit = 1; const Vertex source : sources) {
            front_.emplace_back(source, seen_[source] = bit);
            bit <<= 1U;
        }
        for (std::uint64_t hop = 1; !front_.empty(); ++hop) {
            met_.clear();
            for (const auto& [v, bits] : front_) {
                for (const Vertex u : graph.neighbours(v)) {
                    const std::uint64_t fresh = bits & ~seen_[u];
                    if (fresh == 0) continue;
                    if (arriving_[u] == 0) met_.push_back(u);
                    arriving_[u] |= fresh;
                    seen_[u] |= fresh;
                }
            }
            front_.clear();
            for (const Vertex v : met_) {
                const auto count = static_cast<std::uint64_t>(std::popcount(arriving_[v]));
                totals[v] = {totals[v].hops + hop * count, totals[v].sources + count};
                front_.emplace_back(v, std::exchange(arriving_[v], 0));
            }
        }
    }

    std::vector<Total> totals;

private:
    std::vector<std::uint64_t> seen_;
    std::vector<std::uint64_t> arriving_;
    std::vector<std::pair<Vertex, std::uint64_t>> front_;
    std::vector<Vertex> met_;
};

/// Adds up what add(search, source, sums) gives for each source, in `count` sums. The sources are
/// split among a fixed number of partial sums, so the result does not depend on the threads.
template <class Search, class Add>
std::vector<double> sumOverSources(std::span<const Vertex> sources, std::size_t count,
                                   const char* stage, const Progress& progress, const Add& add) {
    const std::size_t partialSums = std::clamp<std::size_t>(10'000'000 / (count + 1), 8, 64);
    Matrix<double> sums(partialSums, count);
    PerThread<Search> searches;
    const std::size_t round = partialSums * (sources.size() / partialSums / 50 + 1);
    for (std::size_t first = 0; first < sources.size(); first += round) {
        progress.report(stage, static_cast<double>(first) / static_cast<double>(sources.size()));
        runTasks(partialSums, [&](std::size_t partial) {
            for (std::size_t i = first + partial; i < std::min(first + round, sources.size());
                 i += partialSums) {
                progress.checkpoint();
                add(searches.local(), sources[i], sums[partial]);
            }
        });
    }
    std::vector<double> totals(count);
    parallelFor(count, [&](std::size_t i) {
        for (std::size_t partial = 0; partial < partialSums; ++partial)
            totals[i] += sums[partial][i];
    });
    return totals;
}

/// From the dependencies on some sources to the betweenness.
double betweennessScale(const Digraph& graph, std::span<const Vertex> sources) {
    return (graph.isDirected() ? 1 : 0.5) * graph.outgoing().vertexCount() /
           static_cast<double>(sources.size());
}

/// `reaching` of the sources reach `v`, at this total `distance`.
double closenessOf(Vertex v, double distance, double reaching, std::span<const Vertex> sources) {
    const auto others =
        static_cast<double>(sources.size() - (std::ranges::binary_search(sources, v) ? 1 : 0));
    return distance > 0 ? reaching / distance * (reaching / others) : 0;
}
}  // namespace

std::vector<Vertex> sourcesFor(const GraphView& pairs, double cost) {
    constexpr double mostExact = 1e10;
    constexpr double arcsInBudget = 1.2e9;
    const Vertex count = pairs.vertexCount();
    if (count * static_cast<double>(pairs.edgeCount()) <= mostExact)
        return sampleVertices(count, count);
    const double affordable =
        arcsInBudget / cost / (static_cast<double>(pairs.arcCount()) + 4.0 * count);
    return sampleVertices(count, 64 * static_cast<std::size_t>(std::max(1.0, affordable / 64)));
}

std::vector<double> betweenness(const Digraph& graph, std::span<const Vertex> sources,
                                const Progress& progress) {
    const LocalityOrder reordered(graph.outgoing());
    const Vertex count = reordered.graph.vertexCount();
    const std::vector<double> sums = sumOverSources<BrandesSearch>(
        sources, count, "Computing betweenness", progress,
        [&](BrandesSearch& search, Vertex source, std::span<double> into) {
            search.addDependencies(reordered.graph, reordered.placeOf[source], into);
        });
    std::vector<double> values(count);
    for (Vertex v = 0; v < count; ++v)
        values[v] = sums[reordered.placeOf[v]] * betweennessScale(graph, sources);
    return values;
}

std::vector<double> weightedBetweenness(const Digraph& graph, std::span<const Vertex> sources,
                                        const Progress& progress) {
    const Graph& arcs = graph.outgoing();
    std::vector<double> values = sumOverSources<DijkstraSearch>(
        sources, arcs.vertexCount(), "Computing betweenness", progress,
        [&](DijkstraSearch& search, Vertex source, std::span<double> into) {
            search.addDependencies(arcs, source, into);
        });
    for (double& value : values) value *= betweennessScale(graph, sources);
    return values;
}

std::vector<double> weightedCloseness(const Digraph& graph, std::span<const Vertex> sources,
                                      const Progress& progress) {
    const Graph& arcs = graph.outgoing();
    const std::vector<double> sums = sumOverSources<DijkstraSearch>(
        sources, 2 * std::size_t{arcs.vertexCount()}, "Computing closeness", progress,
        [&](DijkstraSearch& search, Vertex source, std::span<double> into) {
            search.addDistances(arcs, source, into);
        });
    std::vector<double> values(arcs.vertexCount());
    for (Vertex v = 0; v < values.size(); ++v)
        values[v] = closenessOf(v, sums[2 * std::size_t{v}], sums[2 * std::size_t{v} + 1], sources);
    return values;
}

std::vector<double> closeness(const Digraph& graph, std::span<const Vertex> sources,
                              const Progress& progress) {
    constexpr std::size_t bits = 64;
    const LocalityOrder reordered(graph.outgoing());
    // Sources that lie near each other reach a vertex in the same few hops.
    std::vector<Vertex> starts(sources.size());
    std::ranges::transform(sources, starts.begin(), [&](Vertex v) { return reordered.placeOf[v]; });
    std::ranges::sort(starts);
    std::vector<BitSearch> searches(threadCount());  // integer sums, so any order will do
    parallelBlocks(starts.size(), bits, [&](std::size_t begin, std::size_t end) {
        progress.checkpoint();
        searches[threadIndex()].addHops(reordered.graph,
                                        std::span(starts).subspan(begin, end - begin));
    });
    std::vector<double> values(reordered.graph.vertexCount());
    parallelFor(reordered.graph.vertexCount(), [&](Vertex v) {
        double hops = 0;
        double reaching = 0;
        for (const BitSearch& search : searches) {
            if (search.totals.empty()) continue;
            hops += static_cast<double>(search.totals[reordered.placeOf[v]].hops);
            reaching += static_cast<double>(search.totals[reordered.placeOf[v]].sources);
        }
        values[v] = closenessOf(v, hops, reaching, sources);
    });
    return values;
}

}  // namespace strata
