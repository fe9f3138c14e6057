#include <set>

#include "core/graph/data/subgraph.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/groups.h"
#include "core/layout/running/rerun.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Dataset withGroups(const EdgeList& list, const std::function<Vertex(Vertex)>& groupOf) {
    Dataset dataset{"", share(list)};
    Attribute::Texts values;
    for (Vertex v = 0; v < list.vertexCount; ++v)
        values.push_back("g" + std::to_string(groupOf(v)));
    dataset.attributes = {{"kind", values}};
    dataset.groupRequest.columns = {"kind"};
    return dataset;
}

Snapshot laidOut(const Dataset& dataset, LayoutRequest request = {}) {
    request.hierarchy = hierarchyToLayOut(dataset, {});
    return layOut(dataset.graph, request).snapshot;
}

/// Blocks of `size` vertices with random edges inside, and `ties` between pairs of blocks.
EdgeList linkedBlocks(Vertex blocks, Vertex size, const std::map<Edge, Vertex>& ties) {
    Random random(3);
    EdgeList list{blocks * size};
    for (Vertex v = 0; v < list.vertexCount; ++v) {
        for (int i = 0; i < 4; ++i) list.edges.push_back({v, v / size * size + random.below(size)});
    }
    for (const auto& [pair, count] : ties) {
        for (Vertex i = 0; i < count; ++i)
            list.edges.push_back(
                {pair.from * size + i % size, pair.to * size + random.below(size)});
    }
    return list;
}

/// The share of the vertices whose nearest other is of their own group, over all pairs.
double shareBesideOwn(const Snapshot& snapshot) {
    const std::vector<Vertex> groups = groupsOf(*snapshot.hierarchy);
    const Points& points = snapshot.positions();
    double count = 0;
    for (Vertex v = 0; v < groups.size(); ++v) {
        const Vertex nearest =
            std::ranges::min(indicesWhere(groups.size(), [&](Vertex u) { return u != v; }), {},
                             [&](Vertex u) { return squaredDistance(points[u], points[v]); });
        count += groups[nearest] == groups[v] ? 1 : 0;
    }
    return count / static_cast<double>(groups.size());
}

}  // namespace

class GroupMapTest : public QObject {
    Q_OBJECT

private slots:
    void groupsThatIgnoreTheEdgesAreStillOnePieceEach() {
        EdgeList list = linkedBlocks(3, 400, {{{0, 1}, 20}});
        list.vertexCount += 300;  // without edges
        const Dataset dataset = withGroups(list, [](Vertex v) { return v % 7 / 2; });
        for (const std::size_t dimension : {2U, 3U})
            QVERIFY(shareBesideOwn(laidOut(dataset, {.dimension = dimension})) > 0.95);
        const Snapshot further =
            iterateFurther(dataset.graph, laidOut(dataset),
                           {.phase = TracePoint::Phase::Global, .iterations = 100})
                .snapshot;
        QVERIFY(shareBesideOwn(further) > 0.95);
        const Scene scene(dataset, laidOut(dataset));
        for (const Region& region : scene.regionShapes()->regions(scene.hierarchy().topLevel()))
            QVERIFY(!region.outlines.empty() && region.outlines[0].area > 0.9 * region.area);
        QCOMPARE(onThreads(1, [&] { return laidOut(dataset).positions(); }),
                 onThreads(3, [&] { return laidOut(dataset).positions(); }));
    }

    void linkedGroupsAreNeighboursAndTiedMembersLieTowardsThem() {
        constexpr Vertex size = 200;
        std::map<Edge, Vertex> ties;
        for (Vertex block = 0; block < 8; ++block) ties[{block, (block + 1) % 8}] = 30;
        const Snapshot snapshot =
            laidOut(withGroups(linkedBlocks(8, size, ties), [](Vertex v) { return v / size; }));
        const Points& centres = snapshot.levels.back()->centres;
        for (Vertex block = 0; block < 8; ++block) {
            const ConstPoint next = centres[(block + 1) % 8];
            for (Vertex other = 0; other < 8; ++other)
                QVERIFY(other == block || distance(centres[block], next) <
                                              1.3 * distance(centres[block], centres[other]));
            double tied = 0;
            for (Vertex i = 0; i < 30; ++i)
                tied += distance(snapshot.positions()[block * size + i], next) / 30;
            QVERIFY(tied < 0.95 * distance(centres[block], next));
        }
    }

    void aScatteredGroupHasANameAndNoBorder() {
        const Dataset dataset =
            withGroups(path(900), [](Vertex v) { return v < 300 ? 0 : 1 + v % 2; });
        Points points = randomPoints(900, 2);
        for (Vertex v = 0; v < 300; ++v) points[v][0] += 250;
        const Scene scene(dataset, fitSnapshot(hierarchyOf(dataset, {}), 0, points));
        const std::vector<Region>& regions =
            scene.regionShapes()->regions(scene.hierarchy().topLevel());
        QVERIFY(!regions[0].outlines.empty() && regions[1].outlines.empty() &&
                regions[2].outlines.empty());
        const std::vector<std::string> words = wordsOf(layerOfWhole(scene, "labels"));
        QVERIFY(std::ranges::count(words, "g0") == 1 &&
                std::ranges::count(words, "g1") + std::ranges::count(words, "g2") >= 1);
    }

    void waterPartsCommunitiesWithoutTiesAndAFaintLineThoseWithMany() {
        const Scene scene =
            sceneOf({"", share(linkedBlocks(3, 900, {{{0, 1}, 700}, {{1, 2}, 2}, {{0, 2}, 2}}))});
        const Hierarchy& hierarchy = scene.hierarchy();
        QCOMPARE(hierarchy.graph(hierarchy.groupLevel()).vertexCount(), 3U);
        std::size_t faintCorners = 0;
        std::size_t otherCorners = 0;
        for (const Region& region : scene.regionShapes()->regions(hierarchy.groupLevel())) {
            for (const Region::Border& border : region.outlines[0].borders)
                (border.separation == 0 ? faintCorners : otherCorners) +=
                    border.last - border.first;
        }
        QVERIFY(faintCorners > 30 && 10 * otherCorners < faintCorners);
    }

    void aMeshIsColouredByItsCoarsestLevelWithNoLegendOfNumbers() {
        const Dataset mesh =
            generateDataset("grid", {{"rows", "200"}, {"columns", "200"}}, defaultSeed);
        for (const char* method : {"auto", "multilevel"}) {
            const Snapshot snapshot = laidOut(mesh, {method});
            const Hierarchy& hierarchy = *snapshot.hierarchy;
            const std::size_t top = hierarchy.topLevel();
            QVERIFY(top > hierarchy.groupLevel());
            const Look look(mesh, snapshot, {});
            QVERIFY(look.legend().empty());
            std::set<std::uint32_t> shades;
            for (Vertex v = 0; v < mesh.graph->vertexCount(); v += 50) {
                QVERIFY(degreesBetweenHues(look.colourOf({0, v}),
                                           look.colourOf({top, hierarchy.ancestor(0, v, top)})) <
                        8);
                shades.insert(look.colourOf({0, v}).hex());
            }
            QVERIFY(shades.size() > hierarchy.graph(top).vertexCount());
            QCOMPARE(Look(mesh, snapshot, {.colourLevel = 1}).hueLevel(), 1U);
        }
    }

    void theHubOfTheWholeGraphIsNamed() {
        EdgeList list = linkedBlocks(6, 500, {});
        for (Vertex v = 1; v < list.vertexCount; v += 6) list.edges.push_back({0, v});
        Dataset dataset{"", share(list)};
        Attribute::Texts labels{"Erdős"};
        for (Vertex v = 1; v < list.vertexCount; ++v)
            labels.push_back(fmt::format("Author{} of field{}", v, v / 500));
        dataset.attributes.emplace_back("label", labels).role = Role::Label;
        const std::vector<std::string> words = wordsOf(layerOfWhole(sceneOf(dataset), "labels"));
        QVERIFY(std::ranges::any_of(words, [](const std::string& text) {
            return text.find("Erdős") != std::string::npos;
        }));
        QVERIFY(std::ranges::none_of(
            words, [](const std::string& text) { return text.find("·") != std::string::npos; }));
    }
};

STRATA_SUITE(GroupMapTest)
#include "group_map_test.moc"
