#include "core/hierarchy/coarsening.h"

#include <igraph.h>

#include "core/graph/modularity.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

double bestModularity(const Hierarchy& hierarchy) {
    double best = -1;
    for (std::size_t level = 0; level < hierarchy.levelCount(); ++level) {
        best = std::max(best, modularity(hierarchy.graph(0), hierarchy.aggregatesOfInput(level)));
    }
    return best;
}

struct Louvain {
    std::vector<Vertex> labels;
    double modularity = 0;
};

Louvain louvainByIgraph(const Graph& graph) {
    std::vector<igraph_integer_t> ends;
    graph.forEdges([&](Vertex u, Vertex v, double) { ends.insert(ends.end(), {u, v}); });
    igraph_vector_int_t list;
    igraph_vector_int_init_array(&list, ends.data(), std::ssize(ends));
    igraph_t copy;
    igraph_create(&copy, &list, graph.vertexCount(), false);
    igraph_vector_int_t membership;
    igraph_vector_int_init(&membership, 0);
    igraph_rng_seed(igraph_rng_default(), 1);
    igraph_community_multilevel(&copy, nullptr, 1, &membership, nullptr, nullptr);
    Louvain result{{membership.stor_begin, membership.end}};
    igraph_modularity(&copy, &membership, nullptr, 1, false, &result.modularity);
    igraph_vector_int_destroy(&membership);
    igraph_vector_int_destroy(&list);
    igraph_destroy(&copy);
    return result;
}

bool isSound(const Hierarchy& hierarchy) {
    const Partition components = connectedComponents(hierarchy.graph(0));
    const Graph& top = hierarchy.graph(hierarchy.topLevel());
    std::size_t held = 0;
    for (const Vertex size : hierarchy.sizes(hierarchy.topLevel())) held += size;
    const Vertex mostSpare = hierarchy.grouping().kind == Grouping::Kind::Aggregates ? 16 : 60;
    // Merging across components would leave fewer of them at the top.
    return connectedComponents(top).partCount() == components.partCount() &&
           top.vertexCount() <= components.partCount() + mostSpare &&
           held == components.vertexCount();
}

}  // namespace

class CoarseningTest : public QObject {
    Q_OBJECT

private slots:
    void everyCoarsenerHandlesEveryGraph() {
        for (const Coarsener coarsener :
             {Coarsener::Modularity, Coarsener::Matching, Coarsener::Metis, Coarsener::Leiden}) {
            for (const auto& [name, graph] : zoo())
                QVERIFY2(isSound(buildHierarchy(graph, {coarsener})), name.c_str());
            QVERIFY(holdsForAnySeed(40, [&](Seed seed) {
                return isSound(buildHierarchy(share(arbitraryList(seed, 400)),
                                              {coarsener, Random(seed).uniform(0.01, 0.75)}, seed));
            }));
        }
    }

    void hubsAreMatchedAsFastAsMeshes() {
        EdgeList rising = path(20'000);
        for (std::size_t i = 0; i < rising.edges.size(); ++i)
            rising.weights.push_back(1.0 + static_cast<double>(i));
        for (const SharedGraph& graph : {generated(GridOptions{140, 140}), share(star(20'000)),
                                         generated(PowerLawOptions{}), share(rising)}) {
            for (const double factor : {0.1, 0.3}) {
                const Hierarchy hierarchy = buildHierarchy(graph, {Coarsener::Matching, factor});
                VERIFY_NEAR(hierarchy.graph(1).vertexCount(), factor * graph->vertexCount(), 2.0);
                VERIFY_BELOW(static_cast<double>(hierarchy.levelCount()),
                             3 + std::log(2000) / -std::log(factor));
            }
        }
    }

    void plantedBlocksAreFound() {
        const Generated planted = generate(BlockModelOptions{3000, 12, 12, 0.5});
        const SharedGraph graph = share(planted.list);
        for (const Coarsener coarsener :
             {Coarsener::Modularity, Coarsener::Matching, Coarsener::Metis, Coarsener::Leiden}) {
            VERIFY_ABOVE(bestModularity(buildHierarchy(graph, {coarsener})),
                         0.8 * modularity(*graph, planted.communities));
        }
    }

    void modularityIsNearLouvains() {
        for (const char* name : {"netscience", "USPowerGrid", "ca-GrQc", "pubmed", "luxembourg"}) {
            const SharedGraph graph = referenceGraph(name);
            SKIP_WITHOUT(graph);
            VERIFY_ABOVE(bestModularity(buildHierarchy(graph)),
                         0.99 * louvainByIgraph(*graph).modularity);
        }
    }

    void aGraphKeepsItsOwnHierarchy() {
        CachedGraph graph = share(path(100));
        const CachedGraph copy = graph;
        const auto first = hierarchyOf(graph);
        QVERIFY(hierarchyOf(copy) == first);
        QVERIFY(hierarchyOf(copy, {.factor = 0.5}) != first);
        graph = share(path(50));
        QCOMPARE(hierarchyOf(graph, {.factor = 0.5})->graph(0).vertexCount(), 50U);
    }

    void modularityMatchesIgraph() {
        const SharedGraph graph = generated(PowerLawOptions{.vertices = 2000});
        const Louvain louvain = louvainByIgraph(*graph);
        VERIFY_NEAR(modularity(*graph, louvain.labels), louvain.modularity, 1e-12);
    }
};

STRATA_SUITE(CoarseningTest)
#include "coarsening_test.moc"
