#include "core/layout/running/start.h"

#include "core/layout/method.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class StartTest : public QObject {
    Q_OBJECT

private slots:
    void aStartKeepsItsScaleOnlyIfThatIsNearOrPinned() {
        const SharedGraph graph = share(path(20));
        const Points start = randomPoints(20, 2);
        const Pins pins(20, 1);
        Points taken;
        const auto growth = [&](Problem problem, double factor) {
            problem.graph = *graph;
            problem.start = &start;
            takeStart(problem, {[=](const Points&) { return factor; }, 0.5, 2}, taken);
            return spreadOf(taken) / spreadOf(start);
        };
        VERIFY_NEAR(growth({.graph = {}}, 1.5), 1.5, 1e-3);
        VERIFY_NEAR(growth({.graph = {}, .startHasScale = true}, 1.5), 1, 1e-3);
        VERIFY_NEAR(growth({.graph = {}, .startHasScale = true}, 3), 3, 1e-3);
        VERIFY_NEAR(growth({.graph = {}, .pinned = pins}, 3), 1, 1e-3);
    }

    void everyMethodPartsCoincidentVertices() {
        const SharedGraph graph = share(cycle(12));
        for (const Method& method : methods()) {
            const Layout layout =
                layOut(graph, {.method = method.name, .start = std::make_shared<Points>(12, 2)});
            const Points& at = layout.snapshot.positions();
            QVERIFY2(allFinite(at) && distance(at[0], at[6]) > 0.01 * spreadOf(at),
                     method.name.c_str());
        }
    }

    void newVerticesGoNearTheirNeighbours() {
        const SharedGraph graph = share(together({path(100), path(3)}));
        Points positions(103, 2);
        for (Vertex v = 0; v < 103; ++v) positions[v][0] = v == 50 || v >= 97 ? NAN : 1.0 * v;
        QCOMPARE(placeNewVertices(*graph, defaultSeed, positions), 7U);
        QVERIFY(allFinite(positions));
        graph->forEdges([&](Vertex u, Vertex v, double) {
            VERIFY_BELOW(distance(positions[u], positions[v]), 4.0);
        });
        VERIFY_ABOVE(distance(positions[100], positions[48]), 48.0);
        QCOMPARE(positions[49][0], 49.0);
    }
};

STRATA_SUITE(StartTest)
#include "start_test.moc"
