#include "core/layout/layout.h"
#include "core/metrics/quality.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// What a layout scored when its row was written.
struct Floor {
    SharedGraph graph;
    LayoutRequest request;
    double preservation;
    double stress;
};

}  // namespace

/// Guards the quality of the layouts on generated graphs, so it needs no reference data.
class FloorsTest : public QObject {
    Q_OBJECT

private slots:
    void qualityStaysWithinAFewPercent_data() {
        QTest::addColumn<Floor>("floor");
        const SharedGraph road = generated(RoadOptions{.vertices = 6000});
        const SharedGraph social = generated(PowerLawOptions{.vertices = 3000});
        const LayoutRequest byDistances{"auto", {{"favour", "distances"}}};
        const LayoutRequest sparseLgs{"lgs", {{"dense-up-to", "0"}}};
        const LayoutRequest sparseStress{"stress", {{"dense-up-to", "0"}}};
        const std::vector<std::pair<const char*, Floor>> rows{
            {"grid", {generated(GridOptions{.rows = 40, .columns = 60}), {}, 0.856, 0.0120}},
            {"road", {road, {}, 0.826, 0.0103}},
            {"sierpinski", {generated(SierpinskiOptions{.depth = 5}), {}, 0.610, 0.0673}},
            {"blocks", {generated(BlockModelOptions{}), byDistances, 0.289, 0.1768}},
            {"ring", {generated(WattsStrogatzOptions{}), byDistances, 0.618, 0.1442}},
            {"social", {social, byDistances, 0.364, 0.1648}},
            {"road by lgs", {road, sparseLgs, 0.803, 0.0111}},
            {"road by stress", {road, sparseStress, 0.714, 0.0089}},
            {"social by lgs", {social, sparseLgs, 0.216, 0.1615}},
            {"social by stress", {social, sparseStress, 0.105, 0.1391}},
        };
        for (const auto& [name, floor] : rows) QTest::newRow(name) << floor;
    }
    void qualityStaysWithinAFewPercent() {
        QFETCH(const Floor, floor);
        // The mean of a few seeds, so that one unlucky start does not decide.
        constexpr Seed seeds = 3;
        double preservation = 0;
        double stress = 0;
        for (LayoutRequest request = floor.request; request.seed <= seeds; ++request.seed) {
            const Quality quality =
                measureQuality(*floor.graph, layOut(floor.graph, request).snapshot.positions());
            preservation += (1 - quality.neighbourhoodError) / seeds;
            stress += quality.stress / seeds;
        }
        VERIFY_ABOVE(preservation, 0.96 * floor.preservation);
        VERIFY_BELOW(stress, 1.04 * floor.stress);
    }
};

STRATA_SUITE(FloorsTest)
#include "floors_test.moc"
