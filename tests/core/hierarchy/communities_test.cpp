#include <numeric>

#include "core/graph/igraph_adaptor.h"
#include "core/graph/modularity.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/hierarchy/groups.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

using Kind = Grouping::Kind;

std::vector<SharedGraph> largerGraphs() {
    return {generated(PowerLawOptions{}),
            generated(PowerLawOptions{.mixing = 0.4}),
            generated(RoadOptions{}),
            generated(GridOptions{120, 120}),
            generated(RmatOptions{.scale = 13}),
            generated(WattsStrogatzOptions{.vertices = 5000, .rewiring = 0.1})};
}

double partsOn(const Hierarchy& hierarchy, std::size_t level) {
    double entropy = 0;
    for (const double size : hierarchy.sizes(level)) {
        const double share = size / hierarchy.graph(0).vertexCount();
        entropy -= share * std::log(share);
    }
    return std::exp(entropy);
}

bool isEveryAggregateConnected(const Hierarchy& hierarchy) {
    for (std::size_t level = 1; level < hierarchy.levelCount(); ++level) {
        const Partition aggregates(hierarchy.aggregatesOfInput(level));
        Adjacency inside;
        for (Vertex a = 0; a < aggregates.partCount(); ++a) {
            if (connectedComponents(extractPart(hierarchy.graph(0), aggregates, a, inside))
                    .partCount() != 1)
                return false;
        }
    }
    return true;
}

std::size_t groupCount(const EdgeList& list) {
    return Partition(groupsOf(buildHierarchy(share(list)))).partCount();
}

EdgeList ringOfCliques(Vertex cliques, Vertex size) {
    EdgeList list = together(std::vector(cliques, complete(size)));
    for (Vertex i = 0; i < cliques; ++i)
        list.edges.push_back({i * size, (i + 1) % cliques * size + 1});
    return list;
}

}  // namespace

class CommunitiesTest : public QObject {
    Q_OBJECT

private slots:
    void modularityIsNearLeidens() {
        for (const SharedGraph& graph : largerGraphs()) {
            const Hierarchy hierarchy = buildHierarchy(graph);
            VERIFY_ABOVE(modularity(*graph, hierarchy.aggregatesOfInput(hierarchy.groupLevel())),
                         0.97 * modularity(*graph, igraph::leiden({*graph, defaultSeed, {}}, 1)));
        }
    }

    void levelsAreBalancedAndConnected() {
        std::vector<SharedGraph> graphs = largerGraphs();
        graphs.push_back(share(star(5000)));
        graphs.push_back(share(together({star(3000), path(2000), complete(60), {500}})));
        for (const SharedGraph& graph : graphs) {
            const Hierarchy hierarchy = buildHierarchy(graph);
            for (std::size_t level = 0; level < hierarchy.topLevel(); ++level)
                VERIFY_BELOW(partsOn(hierarchy, level) / partsOn(hierarchy, level + 1), 20.0);
            QVERIFY(isEveryAggregateConnected(hierarchy));
        }
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            return isEveryAggregateConnected(buildHierarchy(share(arbitraryList(seed, 400))));
        }));
    }

    void theLevelsRepeatOnAnyThreads() {
        const SharedGraph graph = generated(PowerLawOptions{.vertices = 50'000});
        const auto levels = [&] {
            const Hierarchy hierarchy = buildHierarchy(graph);
            std::vector<std::vector<Vertex>> all;
            for (std::size_t level = 1; level < hierarchy.levelCount(); ++level)
                all.push_back(hierarchy.aggregatesOfInput(level));
            return all;
        };
        QVERIFY(onThreads(1, levels) == onThreads(5, levels));
    }

    void theGroupsAreThoseThatWerePlanted() {
        QCOMPARE(groupCount(ringOfCliques(2, 8)), 2U);
        QCOMPARE(groupCount(star(300)), 1U);
        QCOMPARE(groupCount(complete(25)), 1U);
        QCOMPARE(groupCount(ringOfCliques(30, 6)), 30U);
        const Generated planted = generate(BlockModelOptions{.vertices = 3000, .blocks = 30});
        QCOMPARE(groupCount(planted.list), 30U);
        const SharedGraph graph = share(planted.list);
        VERIFY_ABOVE(modularity(*graph, groupsOf(buildHierarchy(graph))),
                     0.999 * modularity(*graph, planted.communities));
    }

    void aRandomGraphHasNoCommunities() {
        QVERIFY(holdsForAnySeed(15, [](Seed seed) {
            Random random(seed);
            const BlockModelOptions options{.vertices = 200 + random.below(4000),
                                            .blocks = 1,
                                            .innerDegree = random.uniform(4, 40),
                                            .outerDegree = 0};
            const EdgeList list = generate(options, seed).list;
            const Hierarchy hierarchy =
                buildHierarchy(share(seed % 2 == 0 ? list : weighted(list, 5, seed)));
            return hierarchy.grouping().kind == Kind::None && !noteOnGroups(hierarchy).empty();
        }));
    }

    void meshesRoadsAndTreesHaveRegions() {
        for (const SharedGraph& graph :
             {generated(GridOptions{}), generated(RoadOptions{}), generated(SierpinskiOptions{}),
              generated(RoadOptions{.vertices = 500, .loops = 0})})
            QVERIFY(buildHierarchy(graph).grouping().kind == Kind::Regions);
        for (const SharedGraph& graph :
             {generated(PowerLawOptions{}), generated(BlockModelOptions{})})
            QVERIFY(buildHierarchy(graph).grouping().kind == Kind::Communities);
    }

    void aChangedGraphKeepsItsCommunitiesAndTheirNumbers() {
        EdgeList list = generate(PowerLawOptions{.vertices = 5000, .mixing = 0.3}).list;
        const Hierarchy before = buildHierarchy(share(list));
        std::vector<std::vector<Vertex>> earlier;
        for (std::size_t level = 1; level < before.levelCount(); ++level)
            earlier.emplace_back(before.aggregatesOfInput(level)).resize(5050, noVertex);
        for (Random random(defaultSeed); list.vertexCount < 5050; ++list.vertexCount)
            list.edges.push_back({list.vertexCount, random.below(5000)});
        const std::vector<Vertex> old = groupsOf(before);
        const std::vector<Vertex> now = groupsOf(
            buildCommunityHierarchy({.graph = share(list), .progress = {}, .earlier = earlier}));
        VERIFY_BELOW(std::inner_product(old.begin(), old.end(), now.begin(), 0, std::plus{},
                                        std::not_equal_to{}),
                     50);
    }
};

STRATA_SUITE(CommunitiesTest)
#include "communities_test.moc"
