#include <map>

#include "core/graph/distances.h"
#include "core/graph/generated/families.h"
#include "core/graph/mean_hops.h"
#include "core/graph/modularity.h"
#include "core/graph/partition.h"
#include "core/support/error.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

using Weights = std::map<std::pair<Vertex, Vertex>, double>;

Weights arcsOf(const GraphView& graph) {
    Weights arcs;
    for (Vertex u = 0; u < graph.vertexCount(); ++u) {
        graph.forNeighbours(u, [&](Vertex v, double weight) { arcs[{u, v}] += weight; });
    }
    return arcs;
}

bool agree(const Weights& a, const Weights& b) {
    return std::ranges::equal(a, b, [](const auto& x, const auto& y) {
        return x.first == y.first && std::abs(x.second / y.second - 1) < 1e-12;
    });
}

/// Floyd and Warshall's distances.
Matrix<float> allDistances(const Graph& graph, bool byWeight) {
    const Vertex n = graph.vertexCount();
    Matrix<float> d(n, n);
    std::ranges::fill(d.values(), unreachable);
    for (Vertex v = 0; v < n; ++v) d[v][v] = 0;
    graph.forEdges([&](Vertex u, Vertex v, double w) {
        d[u][v] = d[v][u] = byWeight ? static_cast<float>(w) : 1;
    });
    for (Vertex k = 0; k < n; ++k) {
        for (Vertex i = 0; i < n * n; ++i)
            d.values()[i] = std::min(d.values()[i], d[i / n][k] + d[k][i % n]);
    }
    return d;
}

}  // namespace

class GraphTest : public QObject {
    Q_OBJECT

private slots:
    void buildingMatchesAMap() {
        QVERIFY(holdsForAnySeed(200, [](Seed seed) {
            const EdgeList list = arbitraryList(seed, 30);
            Weights expected;
            for (std::size_t i = 0; i < list.edges.size(); ++i) {
                const auto [u, v] = list.edges[i];
                if (u == v) continue;
                expected[{v, u}] = expected[{u, v}] =
                    list.weights.empty() ? 1 : expected[{u, v}] + list.weights[i];
            }
            const Graph graph = buildGraph(list);
            return graph.arcCount() == expected.size() && agree(arcsOf(graph), expected);
        }));
    }

    void aMirroredListIsNotDoubled() {
        MergeCounts counts;
        const Graph graph = buildGraph({3, {{0, 1}, {1, 0}, {2, 2}}, {2.5, 2.5, 9}}, &counts);
        QCOMPARE(graph.totalWeight(), 2.5);
        QVERIFY(counts.mirrored && counts.selfLoops == 1 && counts.duplicates == 1);
    }

    void impossibleEdgesAreRefused() {
        VERIFY_CONTAINS(failureOf<Error>([] { buildGraph({2, {{0, 2}}}); }), "does not have");
        VERIFY_CONTAINS(failureOf<Error>([] { buildGraph({2, {{0, 1}}, {-1}}); }), "positive");
    }

    void pathsAndComponentsMatchFloydWarshall() {
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            const Graph graph = buildGraph(arbitraryList(seed, 25));
            std::vector<float> lengths;
            for (Arc arc = 0; arc < graph.arcCount() && graph.isWeighted(); ++arc)
                lengths.push_back(static_cast<float>(graph.weight(arc)));
            const Matrix<float> expected = allDistances(graph, graph.isWeighted());
            const Partition components = connectedComponents(graph);
            std::vector<float> found(graph.vertexCount());
            for (Vertex u = 0; u < graph.vertexCount(); ++u) {
                ShortestPaths().from(u, graph, found, lengths);
                for (Vertex v = 0; v < graph.vertexCount(); ++v) {
                    const bool isLinked = expected[u][v] != unreachable;
                    if (isLinked != (components.partOf(u) == components.partOf(v))) return false;
                    if (isLinked && std::abs(found[v] - expected[u][v]) > 1e-5F * expected[u][v])
                        return false;
                }
            }
            return true;
        }));
    }

    void contractionAddsWeightsAndKeepsModularity() {
        QVERIFY(holdsForAnySeed(100, [](Seed seed) {
            const Graph graph = buildGraph(arbitraryList(seed, 60));
            std::vector<Vertex> labels(graph.vertexCount());
            for (Vertex v = 0; v < labels.size(); ++v) labels[v] = 3 * Random(seed, v).below(7);
            const Partition partition(labels);
            Weights expected;
            for (const auto& [ends, weight] : arcsOf(graph)) {
                const std::pair parts(partition.partOf(ends.first), partition.partOf(ends.second));
                if (parts.first != parts.second) expected[parts] += weight;
            }
            const Graph coarse = contract(graph, partition);
            std::vector<Vertex> alone(coarse.vertexCount());
            for (Vertex v = 0; v < alone.size(); ++v) alone[v] = v;
            return agree(arcsOf(coarse), expected) &&
                   std::abs(modularity(coarse, alone) - modularity(graph, labels)) < 1e-12;
        }));
    }

    void aLargeContractionMatchesAMap() {
        const SharedGraph graph = generated(RmatOptions{.scale = 17});
        std::vector<Vertex> labels(graph->vertexCount());
        for (Vertex v = 0; v < labels.size(); ++v) labels[v] = v % 50'000;
        Weights expected;
        graph->forEdges([&](Vertex u, Vertex v, double weight) {
            if (labels[u] == labels[v]) return;
            expected[{labels[u], labels[v]}] += weight;
            expected[{labels[v], labels[u]}] += weight;
        });
        QVERIFY(agree(arcsOf(contract(*graph, Partition(labels))), expected));
    }

    void piecesMatchSpreadingTheLowestVertex() {
        for (Seed seed = 1; seed <= 40; ++seed) {
            const SharedGraph graph = share(arbitraryList(seed, 200));
            std::vector<Vertex> labels(graph->vertexCount());
            std::vector<Vertex> lowest(labels.size());
            for (Vertex v = 0; v < labels.size(); ++v) {
                labels[v] =
                    noVertex - 256 * Random(seed, v).below(static_cast<Vertex>(1 + seed % 3));
                lowest[v] = v;
            }
            for (std::size_t round = 0; round < labels.size(); ++round) {
                graph->forEdges([&](Vertex u, Vertex v, double) {
                    if (labels[u] == labels[v])
                        lowest[u] = lowest[v] = std::min(lowest[u], lowest[v]);
                });
            }
            QVERIFY(std::ranges::equal(connectedPieces(*graph, labels).labels(),
                                       Partition(lowest).labels()));
        }
    }

    void meanHopsMatchAFullSearch() {
        for (const SharedGraph& graph : {generated(BlockModelOptions{.vertices = 100'000}),
                                         generated(RoadOptions{.vertices = 20'000})}) {
            const Partition components = connectedComponents(*graph);
            const std::span<const Vertex> largest = components.members(components.largestPart());
            std::vector<float> hops(graph->vertexCount());
            ShortestPaths().from(largest[7], *graph, hops);
            double sum = 0;
            for (const Vertex v : largest) sum += hops[v];
            const double mean = sum / static_cast<double>(largest.size() - 1);
            VERIFY_NEAR(meanHops(*graph, largest[7], largest) / mean, 1, 0.02);
        }
    }

    void meanHopsAreExactWhereSamplingWouldTakeLonger() {
        // A star whose centre also starts a long path.
        constexpr Vertex leaves = 6000;
        constexpr Vertex length = 20'000;
        EdgeList list{1 + length + leaves};
        for (Vertex v = 1; v < list.vertexCount; ++v)
            list.edges.push_back({v > length ? 0 : v - 1, v});
        const Graph graph = buildGraph(list);
        const double sum = leaves + length * (length + 1.0) / 2;
        VERIFY_NEAR(meanHops(graph, 0, connectedComponents(graph).members(0)),
                    sum / (leaves + length), 1e-9);
    }

    void generatorsMatchTheirClosedForms() {
        QCOMPARE(generated(GridOptions{7, 9})->edgeCount(), 7U * 8 + 6 * 9);
        const SharedGraph tetrahedron = generated(SierpinskiOptions{5});
        QVERIFY(tetrahedron->vertexCount() == 2050 && tetrahedron->edgeCount() == 6144);
        QCOMPARE(generated(WattsStrogatzOptions{100, 6, 0})->edgeCount(), 300U);
        QCOMPARE(generated(GridClusterOptions{2, 10, 1, 1, 0})->edgeCount(), 4U * 45 + 4 * 100);
    }

    void roadsAreConnectedAndSparse() {
        for (const Vertex count : {1U, 2U, 5U, 77U, 20'000U}) {
            const SharedGraph road = generated(RoadOptions{.vertices = count});
            QCOMPARE(road->vertexCount(), count);
            QCOMPARE(connectedComponents(*road).partCount(), 1U);
            VERIFY_BELOW(static_cast<double>(road->edgeCount()), 1.2 * count);
        }
    }

    void plantedCommunitiesAreReal() {
        const Generated blocks = generate(BlockModelOptions{5000, 10, 9, 1});
        VERIFY_NEAR(modularity(buildGraph(blocks.list), blocks.communities), 0.9 - 0.1, 0.02);
        const Generated social = generate(PowerLawOptions{});
        const Graph graph = buildGraph(social.list);
        VERIFY_ABOVE(modularity(graph, social.communities), 0.8);
        Vertex maxDegree = 0;
        for (Vertex v = 0; v < graph.vertexCount(); ++v)
            maxDegree = std::max(maxDegree, graph.degree(v));
        VERIFY_ABOVE(maxDegree, 200U);
    }

    void everyExampleRepeatsOnAnyThreads() {
        for (const Example& example : examples()) {
            const auto make = [&] { return arcsOf(*makeExample(example.name).graph); };
            QVERIFY(onThreads(1, make) == onThreads(5, make));
        }
    }

    void aHugeRequestIsRefused() {
        VERIFY_CONTAINS(failureOf<Error>([] {
                            generate(GridOptions{1'000'000, 1'000'000});
                        }),
                        "too large");
    }
};

STRATA_SUITE(GraphTest)
#include "graph_test.moc"
