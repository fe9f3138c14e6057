#include "core/metrics/map_quality.h"

#include "core/metrics/delaunay.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/qhull.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

constexpr Vertex side = 20;

Points lattice() {
    Points points(side * side, 2);
    for (Vertex v = 0; v < side * side; ++v) {
        const Vertex row = v / side;
        points[v][0] = v % side;
        // The grid bulges a little, or slivers along its straight sides would join far points.
        points[v][1] = (row - 9.5) * (1 - 1e-5 * square(v % side - 9.5));
    }
    return points;
}

template <class Label>
Partition byColumn(const Label& label) {
    std::vector<Vertex> labels(side * side);
    for (Vertex v = 0; v < labels.size(); ++v) labels[v] = label(v % side);
    return Partition(std::move(labels));
}

/// Whether some circle through two points holds no other. O(n).
bool haveEmptyCircle(const Points& at, Vertex a, Vertex b) {
    double least = -HUGE_VAL;  // where its centre may lie along their bisector
    double most = HUGE_VAL;
    for (Vertex c = 0; c < at.rows(); ++c) {
        if (c == a || c == b) continue;
        const double ax = at[a][0] - at[c][0];
        const double ay = at[a][1] - at[c][1];
        const double bx = at[b][0] - at[c][0];
        const double by = at[b][1] - at[c][1];
        const double cross = ax * by - ay * bx;
        const double place = (ax * bx + ay * by) / cross;
        if (cross > 0) most = std::min(most, place);
        if (cross < 0) least = std::max(least, place);
    }
    return least < most;
}

}  // namespace

class MapQualityTest : public QObject {
    Q_OBJECT

private slots:
    void aLatticeHasItsKnownFigures() {
        const SharedGraph grid = generated(GridOptions{side, side});
        const std::vector levels{byColumn([](Vertex x) { return x / 5 % 2; }),
                                 byColumn([](Vertex x) { return x / 10; })};
        const MapQuality map =
            measureMap(*grid, lattice(), {.classes = &levels[1], .levels = levels});
        QCOMPARE(map.recall, 1.0);
        VERIFY_ABOVE(*map.classAccuracy, 0.99);  // a vote can tie where the border ends
        QCOMPARE(*map.fill, 1.0);
        QCOMPARE(*map.levels[0].wholeness, 0.5);
        QCOMPARE(*map.levels[1].wholeness, 1.0);
        QCOMPARE(map.levels[1].parts, 2.0);
        QCOMPARE(map.levels[1].modularity, 740.0 / 760 - 0.5);
    }

    void anOutlierEmptiesThePictureAndChanceRecallsLittle() {
        const SharedGraph grid = generated(GridOptions{side, side});
        Points points = randomPoints(side * side, 2);
        points[0][0] = points[0][1] = 1e5;
        const MapQuality map = measureMap(*grid, points);
        VERIFY_BELOW(map.recall, 0.03);
        VERIFY_NEAR(*map.fill, 0.01, 0.001);
    }

    void theTriangulationIsQhullsUpToTheHull() {
        QVERIFY(holdsForAnySeed(300, [](Seed seed) {
            // The thinner the cloud, the more of its triangles lie along the hull.
            Points points = randomPoints(4 + seed % 200, 2, seed);
            const double thickness = std::pow(0.1, seed / 200 % 3);
            for (std::size_t v = 0; v < points.rows(); ++v) points[v][1] *= thickness;
            const Graph own = delaunayGraph(points);
            const Graph expected = qhullDelaunayGraph(points);
            return std::ranges::equal(own.offsets(), expected.offsets()) &&
                   std::ranges::equal(own.targets(), expected.targets());
        }));
    }

    void collinearAndRepeatedPointsStayJoined() {
        QVERIFY(holdsForAnySeed(100, [](Seed seed) {
            Random random(seed);
            const std::uint32_t rows = 1 + random.below(3);
            Points points(4 + random.below(400), 2);
            for (std::size_t v = 0; v < points.rows(); ++v) {
                points[v][0] = random.below(20);
                points[v][1] = random.below(rows);
            }
            const Graph graph = delaunayGraph(points);
            return connectedComponents(graph).partCount() == 1 &&
                   graph.edgeCount() <= 3 * points.rows() - 6;
        }));
    }

    void theTriangulationJoinsThePairsWithAnEmptyCircle() {
        QVERIFY(holdsForAnySeed(20, [](Seed seed) {
            const Points points = randomPoints(2 + seed % 40, 2, seed);
            const Graph graph = delaunayGraph(points);
            for (Vertex a = 0; a < points.rows(); ++a) {
                for (Vertex b = 0; b < a; ++b) {
                    if ((std::ranges::count(graph.neighbours(a), b) > 0) !=
                        haveEmptyCircle(points, a, b))
                        return false;
                }
            }
            return true;
        }));
        QCOMPARE(connectedComponents(delaunayGraph(Points(30, 2))).partCount(), 1U);
    }
};

STRATA_SUITE(MapQualityTest)
#include "map_quality_test.moc"
