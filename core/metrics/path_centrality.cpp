#include <bit>

#include "core/graph/renumbering.h"
#include "core/graph/sample.h"
#include "core/metrics/centrality.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The graph with its hubs first and the rest in the order of a search from them, so that a search
/// finds most of what it needs in the cache.
struct Gathered {
    explicit Gathered(const GraphView& arcs) : placeOf(arcs.vertexCount(), noVertex) {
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

class BrandesSearch {
public:
    void addDependencies(const GraphView& graph, Vertex source, std::span<double> sums) {
        hops_.resize(graph.vertexCount(), noVertex);
        values_.resize(graph.vertexCount());
        order_.resize(graph.vertexCount() + std::size_t{1});
        firstOnward_.resize(graph.vertexCount() + std::size_t{1});
        onward_.resize(graph.arcCount() + 1);
        const std::size_t reached = countPaths(graph, source);
        // On the way back, a vertex's value becomes (1 + its dependency) over its paths.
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
    /// It also lists the arcs that lead a hop onward, so that the way back need look at no others.
    std::size_t countPaths(const GraphView& graph, Vertex source) {
        constexpr double mostPaths = 1e290;  // across a large mesh they would overflow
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

/// The searches are dealt to lanes with sums of their own, so the threads never change a result.
std::size_t sourceLanesFor(const GraphView& graph) {
    return std::clamp<std::size_t>(10'000'000 / (graph.vertexCount() + 1), 8, 64);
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
    const Gathered gathered(graph.outgoing());
    const Vertex count = gathered.graph.vertexCount();
    const std::size_t lanes = sourceLanesFor(gathered.graph);
    Matrix<double> sums(lanes, count);
    PerThread<BrandesSearch> searches;
    const std::size_t round = lanes * (sources.size() / lanes / 50 + 1);
    for (std::size_t first = 0; first < sources.size(); first += round) {
        progress.report("Computing betweenness",
                        static_cast<double>(first) / static_cast<double>(sources.size()));
        runTasks(lanes, [&](std::size_t lane) {
            for (std::size_t i = first + lane; i < std::min(first + round, sources.size());
                 i += lanes) {
                progress.checkpoint();
                searches.local().addDependencies(gathered.graph, gathered.placeOf[sources[i]],
                                                 sums[lane]);
            }
        });
    }
    const double scale =
        (graph.isDirected() ? 1 : 0.5) * count / static_cast<double>(sources.size());
    std::vector<double> values(count);
    parallelFor(count, [&](Vertex v) {
        for (std::size_t lane = 0; lane < lanes; ++lane)
            values[v] += sums[lane][gathered.placeOf[v]];
        values[v] *= scale;
    });
    return values;
}

std::vector<double> closeness(const Digraph& graph, std::span<const Vertex> sources,
                              const Progress& progress) {
    constexpr std::size_t bits = 64;
    const Gathered gathered(graph.outgoing());
    // Sources that lie near each other reach a vertex in the same few hops.
    std::vector<Vertex> starts(sources.size());
    std::ranges::transform(sources, starts.begin(), [&](Vertex v) { return gathered.placeOf[v]; });
    std::ranges::sort(starts);
    std::vector<BitSearch> searches(threadCount());  // their sums are whole, so their order is free
    parallelBlocks(starts.size(), bits, [&](std::size_t begin, std::size_t end) {
        progress.checkpoint();
        searches[threadIndex()].addHops(gathered.graph,
                                        std::span(starts).subspan(begin, end - begin));
    });
    std::vector<double> values(gathered.graph.vertexCount());
    parallelFor(gathered.graph.vertexCount(), [&](Vertex v) {
        double hops = 0;
        double reaching = 0;
        for (const BitSearch& search : searches) {
            if (search.totals.empty()) continue;
            hops += static_cast<double>(search.totals[gathered.placeOf[v]].hops);
            reaching += static_cast<double>(search.totals[gathered.placeOf[v]].sources);
        }
        const auto others =
            static_cast<double>(sources.size() - (std::ranges::binary_search(sources, v) ? 1 : 0));
        values[v] = hops > 0 ? reaching / hops * (reaching / others) : 0;
    });
    return values;
}

}  // namespace strata
