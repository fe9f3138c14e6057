#include <set>

#include "core/graph/modularity.h"
#include "core/graph/renumbering.h"
#include "core/layout/methods/auto/favour.h"
#include "core/layout/methods/auto/map_springs.h"
#include "core/layout/running/rerun.h"
#include "core/metrics/delaunay.h"
#include "core/metrics/map_quality.h"
#include "core/metrics/quality.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

SharedGraph social() {
    return generated(PowerLawOptions{.vertices = 8000, .mixing = 0.25});
}

MapQuality qualityOf(const Snapshot& snapshot) {
    std::vector<Partition> levels;
    for (std::size_t level = 2; level < snapshot.levels.size(); ++level)
        levels.emplace_back(snapshot.hierarchy->aggregatesOfInput(level));
    return measureMap(snapshot.hierarchy->graph(0), snapshot.positions(), {.levels = levels});
}

double leastWholeness(const MapQuality& quality) {
    return *std::ranges::min(quality.levels, {}, &LevelQuality::wholeness).wholeness;
}

/// The distance between two layouts, each centred and of unit size.
double disagreement(Points a, Points b) {
    for (Points* points : {&a, &b}) {
        centre(*points);
        scale(points->values(), 1 / norm(points->values()));
    }
    return distance(a.values(), b.values());
}

}  // namespace

class MapTest : public QObject {
    Q_OBJECT

private slots:
    void aSocialNetworkBecomesAMap() {
        const SharedGraph graph = social();
        const Snapshot snapshot = layOut(graph).snapshot;
        const MapQuality map = qualityOf(snapshot);
        VERIFY_ABOVE(map.recall, 0.36);
        VERIFY_ABOVE(
            map.recall,
            2 * qualityOf(layOut(graph, {"auto", {{"favour", "distances"}}}).snapshot).recall);
        VERIFY_ABOVE(leastWholeness(map), 0.95);
        VERIFY_ABOVE(*map.fill, 0.55);
        VERIFY_BELOW(measureQuality(*graph, snapshot.positions()).stress, 0.23);
    }

    void stronglyLinkedCommunitiesAreNeighbours() {
        const Generated planted =
            generate(GridClusterOptions{.side = 4, .clusterSize = 150, .inner = 0.1});
        const Snapshot snapshot = layOut(share(planted.list)).snapshot;
        Points centroids(16, 2);
        for (Vertex v = 0; v < 2400; ++v)
            addScaled(centroids[planted.communities[v]], 1, snapshot.positions()[v]);
        const Graph touching = delaunayGraph(centroids);
        std::ptrdiff_t kept = 0;
        for (const auto [a, b] : generate(GridOptions{4, 4}).list.edges)
            kept += std::ranges::count(touching.neighbours(a), b);
        VERIFY_ABOVE(kept, 21);  // of 24
    }

    void aRandomGraphIsNotDrawnAsIslands() {
        const SharedGraph graph = generated(BlockModelOptions{.vertices = 3000, .blocks = 1});
        for (const char* favour : {"auto", "communities"}) {
            const Layout layout = layOut(graph, {"auto", {{"favour", favour}}});
            QCOMPARE(layout.notes.size(), 1U);
            VERIFY_ABOVE(*qualityOf(layout.snapshot).fill, 0.55);
        }
    }

    void theChoiceHasNoCliff() {
        const auto shareAt = [](double t) {
            return std::array{mapShare(Favour::Auto, {.evidence = t}, 1e5, 6),
                              mapShare(Favour::Auto, {.evidence = 1, .width = 5 - 5 * t}, 1e5, 6),
                              mapShare(Favour::Auto, {.evidence = 1}, std::pow(1e5, t), 6)};
        };
        for (std::size_t way = 0; way < 3; ++way) {
            QCOMPARE(shareAt(0)[way], 0.0);
            QCOMPARE(shareAt(1)[way], 1.0);
            for (int step = 0; step < 500; ++step)
                VERIFY_NEAR(shareAt(step / 500.0)[way], shareAt((step + 1) / 500.0)[way], 0.03);
        }
    }

    void theLevelsArriveFromTheTopAndStayInPlace() {
        std::vector<Snapshot> shown;
        const Layout layout = layOut(
            social(), {}, {}, {.onSnapshot = [&](const Snapshot& now) { shown.push_back(now); }});
        const std::size_t top = layout.snapshot.hierarchy->topLevel();
        std::set<std::size_t> levels;
        for (const Snapshot& snapshot : shown) levels.insert(snapshot.finestLevel());
        levels.insert(0);
        QCOMPARE(levels.size(), top + 1);
        QVERIFY(std::ranges::is_sorted(shown, std::greater{}, &Snapshot::finestLevel));
        QVERIFY(std::ranges::is_sorted(layout.trace, std::greater{}, &TracePoint::level));
        VERIFY_BELOW(
            disagreement(shown.front().levels[top]->centres, layout.snapshot.levels[top]->centres),
            0.3);
    }

    void aLargeMapShowsItsCommunitiesBeforeItsLevelsAreBuilt() {
        const SharedGraph graph = generated(BlockModelOptions{.vertices = 100'000, .blocks = 40});
        const LayoutRequest request{.settings = {{"quality", "draft"}}};
        std::vector<Snapshot> shown;
        const Snapshot last =
            layOut(graph, request, {},
                   {.onSnapshot = [&](const Snapshot& now) { shown.push_back(now); }})
                .snapshot;
        const Hierarchy& early = *shown.front().hierarchy;
        QCOMPARE(early.topLevel(), 1U);
        QCOMPARE(shown.front().levels[1]->centres.rows(), early.graph(1).vertexCount());
        const std::size_t level = last.hierarchy->groupLevel();
        VERIFY_NEAR(modularity(*graph, early.aggregatesOfInput(1)),
                    modularity(*graph, last.hierarchy->aggregatesOfInput(level)), 0.005);
        for (const Snapshot& snapshot : shown) QVERIFY(snapshot.finestLevel() <= level);
        QVERIFY(layOut(graph, request).snapshot.positions() == last.positions());
    }

    void sampledSpringsPullAsHardAsAllOfThem() {
        const SharedGraph graph =
            generated(BlockModelOptions{.vertices = 6000, .blocks = 4, .innerDegree = 60});
        const Hierarchy hierarchy = buildHierarchy(graph);
        const std::vector<Vertex> order = orderByKeys(6000, hierarchy.nestedRanks(0));
        const Nesting nesting({.graph = *graph, .hierarchy = &hierarchy}, order);
        const SpringTable all = mapSprings(*graph, order, nesting, 0.5, false, {}).front();
        const SpringTable few = mapSprings(*graph, order, nesting, 0.5, true, {}).front();
        VERIFY_BELOW(few.targets.size(), all.targets.size() / 2);

        std::map<std::pair<Vertex, Vertex>, float> kept;
        const auto farStrength = [&](const SpringTable& table, auto visit) {
            double sum = 0;
            for (Vertex v = 0; v < 6000; ++v) {
                for (Arc arc = table.offsets[v]; arc < table.offsets[v + 1]; ++arc) {
                    const Vertex u = table.targets[arc];
                    const bool isFar = nesting.ancestorOf(u, 2) != nesting.ancestorOf(v, 2);
                    sum += isFar ? table.strengths[arc] : 0;
                    visit(std::pair(v, u), table.strengths[arc], isFar);
                }
            }
            return sum;
        };
        const double sampled =
            farStrength(few, [&](auto ends, float strength, bool) { kept[ends] = strength; });
        const double whole = farStrength(
            all, [&](auto ends, float, bool isFar) { QVERIFY(isFar || kept.contains(ends)); });
        VERIFY_NEAR(sampled / whole, 1, 0.03);
        for (const auto& [ends, strength] : kept)
            QCOMPARE(kept.at({ends.second, ends.first}), strength);
    }

    void ballsFollowTheirSizesAndLieSideBySide() {
        const Snapshot snapshot = layOut(social()).snapshot;
        for (std::size_t level = 1; level < snapshot.levels.size(); ++level) {
            const Balls& balls = *snapshot.levels[level];
            const std::span<const Vertex> sizes = snapshot.hierarchy->sizes(level);
            double covered = 0;
            for (Vertex a = 0; a < sizes.size(); ++a) {
                QCOMPARE(square(balls.radii[a]) / sizes[a], square(balls.radii[0]) / sizes[0]);
                for (Vertex b = 0; b < a; ++b)
                    covered += distance(balls.centres[a], balls.centres[b]) <
                                       std::max(balls.radii[a], balls.radii[b])
                                   ? std::min(sizes[a], sizes[b])
                                   : 0;
            }
            VERIFY_BELOW(covered, 0.03 * 8000);
            VERIFY_ABOVE(norm(balls.radii), 0.6 * spreadOf(snapshot.positions()));
        }
    }

    void rerunsKeepTheMap() {
        const CachedGraph graph = social();
        const Snapshot snapshot = layOut(graph).snapshot;
        for (const auto phase : {TracePoint::Phase::Local, TracePoint::Phase::Global}) {
            for (std::size_t level = 0; level < snapshot.levels.size(); ++level) {
                const Snapshot after =
                    iterateFurther(graph, snapshot,
                                   {.phase = phase, .level = level, .iterations = 30})
                        .snapshot;
                QVERIFY(after.positions() != snapshot.positions());
                // Communities that are all linked alike have no places to keep.
                if (level < 3)
                    VERIFY_BELOW(disagreement(after.positions(), snapshot.positions()), 0.2);
                VERIFY_ABOVE(leastWholeness(qualityOf(after)), 0.7);
            }
        }
    }

    void threeDimensionsKeepMoreNeighbours() {
        const SharedGraph graph = social();
        const Points solid = layOut(graph, {.dimension = 3}).snapshot.positions();
        VERIFY_ABOVE(measureMap(*graph, solid).recall, qualityOf(layOut(graph).snapshot).recall);
    }

    void theSizeOfARandomStartDoesNotMatter() {
        for (const Vertex count : {800U, 3000U}) {  // a blend, and a map
            const SharedGraph graph = generated(PowerLawOptions{.vertices = count});
            Points start = randomPoints(count, 2);
            scale(start.values(), 1e4);
            const Snapshot warm = layOut(graph, {.start = std::make_shared<const Points>(start),
                                                 .startHasScale = false})
                                      .snapshot;
            VERIFY_ABOVE(qualityOf(warm).recall, 0.8 * qualityOf(layOut(graph).snapshot).recall);
        }
    }

    void pinsHoldAndTheMapStays() {
        const SharedGraph graph = social();
        Points start = layOut(graph).snapshot.positions();
        scale(start.values(), 1000);
        Pins pins(8000);
        pins[5] = pins[4000] = 1;
        const Points after = layOut(graph, {.start = std::make_shared<const Points>(start),
                                            .pins = std::make_shared<const Pins>(pins)})
                                 .snapshot.positions();
        QVERIFY(std::ranges::equal(after[4000], start[4000]));
        VERIFY_BELOW(distance(after.values(), start.values()), 0.1 * norm(start.values()));
    }
};

STRATA_SUITE(MapTest)
#include "map_test.moc"
