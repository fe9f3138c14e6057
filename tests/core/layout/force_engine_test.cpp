#include "core/layout/forces/force_engine.h"

#include "core/layout/forces/spring_table.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

SpringTable oneSpring() {
    SpringTable table;
    table.allocate(2, [](Vertex) { return 1U; });
    table.targets = {1, 0};
    table.strengths = {2, 2};
    table.addUpStiffnesses();
    return table;
}

}  // namespace

class ForceEngineTest : public QObject {
    Q_OBJECT

private slots:
    /// The spring pulls by 2d, and the masses push by 3 * 6 / d.
    void twoMassesSettleWhereTheForcesBalance() {
        const SpringTable table = oneSpring();
        for (const float mostGain : {1.0F, 8.0F}) {
            ForceEngine engine;
            engine.reset(2, 2);
            engine.positions()[0][1] = 1;
            engine.masses()[0] = 3;
            engine.masses()[1] = 6;
            for (int i = 0; i < 300; ++i)
                engine.step(
                    {.springs = table.springs(), .stiffnesses = table.stiffnesses, .repulsion = 1},
                    {.rate = 0.1F, .mostGain = mostGain});
            VERIFY_NEAR(engine.positions()[0][1] - engine.positions()[0][0], 3, 0.02);
        }
    }

    /// The spring to the pin pulls by 2x, and the tether by 3 * (10 - x).
    void aTetherPullsAndAPinHolds() {
        const SpringTable table = oneSpring();
        const std::vector<std::uint8_t> pinned{1, 0};
        const std::vector<Vertex> aggregates{0, 0};
        Axes anchors;
        anchors.reset(1, 2);
        anchors[0][0] = 3 * 10;
        anchors[1][0] = 3;
        ForceEngine engine;
        engine.reset(2, 1, pinned);
        for (int i = 0; i < 300; ++i)
            engine.step({.springs = table.springs(),
                         .stiffnesses = table.stiffnesses,
                         .tethers = Tethers{aggregates, anchors}},
                        {});
        QCOMPARE(engine.positions()[0][0], 0.0F);
        VERIFY_NEAR(engine.positions()[0][1], 6, 1e-3);
    }

    void childrenStartAtTheirParents() {
        ForceEngine engine;
        engine.reset(2, 2);
        engine.positions()[1][1] = 5;
        const std::vector<Vertex> parents{0, 1, 1};
        engine.subdivide(parents, 3, 0.1F, defaultSeed);
        for (Vertex v = 0; v < 3; ++v)
            VERIFY_NEAR(engine.positions()[1][v], 15.0 * parents[v], 0.11);
        QVERIFY(engine.positions()[1][1] != engine.positions()[1][2]);
    }
};

STRATA_SUITE(ForceEngineTest)
#include "force_engine_test.moc"
