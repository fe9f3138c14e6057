#include "core/layout/forces/elastic_region.h"

#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// A path along the x axis, with its vertices one apart.
Snapshot straightPath(Vertex count) {
    std::string text;
    for (Vertex v = 1; v < count; ++v)
        text += std::to_string(v - 1) + " " + std::to_string(v) + "\n";
    Points positions(count, 2);
    for (Vertex v = 0; v < count; ++v) positions[v][0] = v;
    return fitSnapshot(std::make_shared<const Hierarchy>(parsed("a.txt", text).graph.shared()), 0,
                       std::move(positions));
}

int framesToRest(ElasticRegion& region, ConstPoint offset) {
    int frames = 1;
    while (!region.advance(offset) && frames < 1000) ++frames;
    return frames;
}

}  // namespace

class ElasticRegionTest : public QObject {
    Q_OBJECT

private slots:
    void aDisplacementFadesAlongAPathAsItsClosedFormSays() {
        ElasticRegion region(straightPath(80), {0, {0}, 0});
        VERIFY_BELOW(framesToRest(region, std::array{0.0, 5.0}), 120);
        const Points centres = region.centres();
        QCOMPARE(centres[0][1], 5.0);
        VERIFY_ABOVE(centres[1][1], 4.0);
        // (1 + t) u[i] = (u[i - 1] + u[i + 1]) / 2, with the tether t.
        const double decay = 1.025 - std::sqrt(square(1.025) - 1);
        for (Vertex v = 2; v < 8; ++v) VERIFY_NEAR(centres[v + 1][1] / centres[v][1], decay, 0.02);
    }

    void nothingMovesUntilTheHeldNodesDo() {
        const Dataset towns = realms(2500);
        const Snapshot snapshot = layOut(towns.graph).snapshot;
        for (const std::size_t level : {0U, 1U}) {
            ElasticRegion region(snapshot, {level, {3}, 3});
            QVERIFY(region.advance(std::array{0.0, 0.0}));
            VERIFY_ABOVE(region.nodes().size(), 5U);
            const Points centres = region.centres();
            for (std::size_t slot = 0; const Vertex v : region.nodes())
                QCOMPARE(distance(centres[slot++], snapshot.levels[level]->centres[v]), 0.0);
            VERIFY_BELOW(framesToRest(region, std::array{spreadOf(snapshot.positions()), 0.0}),
                         200);
        }
    }

    void aPinStopsItAndALargeGraphYieldsOnlyNearby() {
        Pins pins(20);
        pins[4] = 1;
        QCOMPARE(ElasticRegion(straightPath(20), {0, {0}, 0, false, sharedIfAny(pins)}).nodes(),
                 (std::vector<Vertex>{0, 1, 2, 3}));
        QCOMPARE(ElasticRegion(straightPath(20), {0, {7, 8}, 8, true}).nodes(),
                 (std::vector<Vertex>{7, 8}));
        const ElasticRegion region(straightPath(20'000), {0, {10'000}, 10'000});
        QCOMPARE(region.nodes().size(), ElasticRegion::mostYielding);
        QCOMPARE(std::ranges::max(region.nodes()), 12'499U);
    }
};

STRATA_SUITE(ElasticRegionTest)
#include "elastic_region_test.moc"
