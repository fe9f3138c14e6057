#include "core/metrics/centrality.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {

std::vector<double> pageRank(const Digraph& graph, const Progress& progress) {
    constexpr double damping = 0.85;
    constexpr int mostIterations = 200;  // by then the error is below 10^-14
    const Graph& incoming = graph.incoming();
    const Vertex count = incoming.vertexCount();
    std::vector<double> leaving(count);
    parallelFor(count, [&](Vertex v) {
        leaving[v] = std::max(0.0, incoming.loop(v));
        graph.outgoing().forNeighbours(
            v, [&](Vertex, double weight) { leaving[v] += std::max(0.0, weight); });
    });
    std::vector<double> ranks(count, 1.0 / count);
    std::vector<double> shares(count);
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        progress.checkpoint();
        const double stranded = parallelSum(count, [&](Vertex v) {
            shares[v] = leaving[v] > 0 ? ranks[v] / leaving[v] : 0;
            return leaving[v] > 0 ? 0 : ranks[v];
        });
        const double change = parallelSum(count, [&](Vertex v) {
            double arriving = stranded / count + std::max(0.0, incoming.loop(v)) * shares[v];
            incoming.forNeighbours(
                v, [&](Vertex u, double weight) { arriving += std::max(0.0, weight) * shares[u]; });
            const double rank = damping * arriving + (1 - damping) / count;
            return std::abs(std::exchange(ranks[v], rank) - rank);
        });
        if (change < 1e-12) break;
    }
    return ranks;
}

Eigenvector eigenvectorCentrality(const Digraph& graph, const Progress& progress) {
    const Graph& incoming = graph.incoming();
    const Vertex count = incoming.vertexCount();
    const auto mostIterations =
        std::clamp<std::size_t>(2'000'000'000 / (incoming.arcCount() + count + 1), 100, 20'000);
    Eigenvector result{std::vector<double>(count, 1 / std::sqrt(count))};
    std::vector<double> next(count);
    for (std::size_t iteration = 0; iteration < mostIterations && !result.hasSettled; ++iteration) {
        progress.checkpoint();
        const double length = std::sqrt(parallelSum(count, [&](Vertex v) {
            // Iterating on A + I, since on A a two-mode graph would oscillate.
            double sum = (graph.hasLoopAt(v) ? 2 : 1) * result.values[v];
            for (const Vertex u : incoming.neighbours(v)) sum += result.values[u];
            return square(next[v] = sum);
        }));
        result.hasSettled = parallelSum(count, [&](Vertex v) {
                                const double value = next[v] > 1e-200
                                                         ? next[v] / length
                                                         : 0;  // subnormal numbers are slow
                                return square(std::exchange(result.values[v], value) - value);
                            }) < 1e-20;
    }
    return result;
}

std::vector<double> clusteringCoefficients(const GraphView& pairs, const Digraph& graph,
                                           const Progress& progress) {
    const Vertex count = pairs.vertexCount();
    // Each edge is kept at its end of lower degree, so a triangle is found once and a hub's list
    // stays short.
    struct Link {
        Vertex to;
        std::uint32_t ways;
    };
    std::vector<Link> links;
    std::vector<Arc> starts{0};
    std::vector<double> possible(count);
    const auto leads = [&](const GraphView& arcs, Vertex v, Vertex u) {
        return !graph.isDirected() || std::ranges::binary_search(arcs.neighbours(v), u) ? 1U : 0U;
    };
    for (Vertex v = 0; v < count; ++v) {
        double ways = 0;
        double mutual = 0;
        for (const Vertex u : pairs.neighbours(v)) {
            const Link link{u, leads(graph.outgoing(), v, u) + leads(graph.incoming(), v, u)};
            ways += link.ways;
            mutual += link.ways - 1;
            if (std::pair(pairs.degree(v), v) < std::pair(pairs.degree(u), u))
                links.push_back(link);
        }
        starts.push_back(links.size());
        possible[v] = ways * (ways - 1) - 2 * mutual;
    }
    const auto linksOf = [&](Vertex v) {
        return std::span(links).subspan(starts[v], starts[v + 1] - starts[v]);
    };
    std::vector<std::vector<std::uint64_t>> triangles(threadCount());
    PerThread<std::vector<std::uint8_t>> marks;
    parallelBlocks(count, 512, [&](Vertex begin, Vertex end) {
        progress.checkpoint();
        std::vector<std::uint64_t>& sums = triangles[threadIndex()];
        std::vector<std::uint8_t>& waysTo = marks.local();
        sums.resize(count);
        waysTo.resize(count);
        for (Vertex v = begin; v < end; ++v) {
            for (const Link link : linksOf(v))
                waysTo[link.to] = static_cast<std::uint8_t>(link.ways);
            for (const Link first : linksOf(v)) {
                for (const Link second : linksOf(first.to)) {
                    if (waysTo[second.to] == 0) continue;
                    for (const Vertex corner : {v, first.to, second.to})
                        sums[corner] += first.ways * second.ways * waysTo[second.to];
                }
            }
            for (const Link link : linksOf(v)) waysTo[link.to] = 0;
        }
    });
    std::vector<double> values(count);
    for (Vertex v = 0; v < count; ++v) {
        for (const auto& sums : triangles)
            values[v] += sums.empty() ? 0 : static_cast<double>(sums[v]);
        if (values[v] > 0) values[v] /= possible[v];
    }
    return values;
}

}  // namespace strata
