#include <set>

#include "core/picture/clipping.h"
#include "core/picture/curves.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class EdgeDrawingTest : public QObject {
    Q_OBJECT

private slots:
    void loopsAndParallelEdgesCanEachBePointedAt() {
        const Dataset states = parsed("a.gv",
                                      "digraph { a -> a; a -> b; a -> b; b -> a; b -> c "
                                      "[dir=none]; b -> c; c -> c; c -> c }");
        for (const EdgeStyle style : {EdgeStyle::Auto, EdgeStyle::Straight, EdgeStyle::Curved}) {
            const Layer edges = layerOfWhole(sceneOf(states, {.edgeStyle = style}), "edges");
            std::set<Vertex> rows;
            for (const Handle& handle : edges.handles) {
                const Vec2 middle = pointOn(handle.course, 0.5);
                const auto isOther = [&](const Handle& other) {
                    return other.edge != handle.edge && edgeNear({&other, 1}, middle, 1.5);
                };
                if (std::ranges::none_of(edges.handles, isOther))
                    rows.insert(edgeNear(edges.handles, middle, 3)->row);
            }
            QCOMPARE(rows.size(), 8U);
            QCOMPARE(edges.polygons.size(), 7U);
        }
    }

    void aNegativeTieIsRedAndDashed() {
        const Layer edges = layerOfWhole(sceneOf(parsed("a.txt", "a b 1\nb c -1\n")), "edges");
        QCOMPARE(edges.lines.size(), 1U);
        VERIFY_ABOVE(edges.curves.size(), 5U);
        QVERIFY(edges.curves[0].colour.red > 2 * edges.curves[0].colour.blue &&
                edges.lines[0].colour.red < edges.lines[0].colour.blue);
    }

    void colourAndWidthFollowColumns() {
        const Dataset dataset =
            parsed("a.csv",
                   "source,target,relation,color,years\na,b,friend,#00aa00,1\nb,c,foe,#ff0000,9\n");
        const Layer own = layerOfWhole(sceneOf(dataset, withOwnLook({}, dataset)), "edges");
        QVERIFY(own.lines.at(0).colour.hex() == 0x00aa00 &&
                own.lines.at(1).colour.hex() == 0xff0000);
        const Scene scene = sceneOf(dataset, {.edgeColourBy = "relation", .edgeWidthBy = "years"});
        const Layer edges = layerOfWhole(scene, "edges");
        VERIFY_ABOVE(edges.lines.at(1).width, 3 * edges.lines.at(0).width);
        VERIFY_CONTAINS(joined(wordsOf(layerOfWhole(scene, "legend"))),
                        "Edges: relation, foe, friend, Edge width: years, 1, 9");
    }

    void aSpanOfTimeHidesEdgesAndMovesNothing() {
        const Scene whole =
            sceneOf(parsed("a.csv", "source,target,year\na,b,1\nb,c,2\nb,c,3\nc,d,3\n"));
        const Scene early = whole.restyled({.timeTo = "2"}, false);
        QCOMPARE(layerOfWhole(early, "edges").markCount(), 2U);
        QVERIFY(early.balls(0).centres == whole.balls(0).centres && early.look().edges().isIdle(3));
    }

    void aSelectionHoldsOnlyTheEdgesOfTheSpan() {
        const Dataset timed =
            parsed("a.gv",
                   "digraph { a -> b [year=1]; b -> a [year=1]; b -> c [year=1]; a -> c [year=5]; "
                   "a -> b [year=5]; c -> a [year=5] }");
        const TimeSpan early = Style{.timeTo = "2"}.span();
        QCOMPARE(selectionReached(timed, early, {0}, Follow::Out).edges,
                 (std::vector<Vertex>{0, 1, 2}));
        QCOMPARE(selectionOfCycles(timed, early).edges, (std::vector<Vertex>{0, 1}));
        QCOMPARE(withPath({.nodes = {0, 2}}, timed, early).edges, (std::vector<Vertex>{0, 2}));
    }

    void twoVerticesShowThePathBetweenThem() {
        const Dataset ring = parsed("a.gv", "digraph { a -> b -> c -> d -> e -> a; e -> f }");
        QCOMPARE(withPath({.nodes = {0, 3}}, ring, {}).path, (std::vector<Vertex>{0, 1, 2, 3}));
        QCOMPARE(withPath({.nodes = {0, 3}, .isReversed = true}, ring, {}).edges,
                 (std::vector<Vertex>{3, 4}));
        QVERIFY(withPath({.nodes = {0, 5}, .isReversed = true}, ring, {}).defiesDirection);
        QCOMPARE(layerOfWhole(sceneOf(ring, {}, {0, {0, 3}}), "chosen-edges").lines.size(), 3U);
    }
};

STRATA_SUITE(EdgeDrawingTest)
#include "edge_drawing_test.moc"
