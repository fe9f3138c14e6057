#include "core/layout/layout.h"
#include "core/metrics/quality.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Quality qualityOf(const SharedGraph& graph, const std::string& method,
                  const Settings& settings = {}) {
    return measureQuality(*graph, layOut(graph, {method, settings}).snapshot.positions());
}

/// From tables 1 and 3 of the LGS paper, at k = 32, 100 and 200. Its stress is twice ours.
struct Published {
    const char* graph;
    std::array<double, 3> error;
    std::array<double, 3> stress;
};

}  // namespace

class LgsTest : public QObject {
    Q_OBJECT

private slots:
    void aPathIsDrawnStraightInBothForms() {
        VERIFY_BELOW(qualityOf(share(path(300)), "stress").stress, 1e-4);
        VERIFY_BELOW(qualityOf(share(path(300)), "stress", {{"dense-up-to", "0"}}).stress, 1e-3);
    }

    void aSquareReachesItsClosedForm() {
        // Four sides of ratio 1 and two diagonals of ratio sqrt(2) / 2.
        const SharedGraph graph = share(cycle(4));
        double best = 1;  // a crossed square is a local minimum
        for (Seed seed = 0; seed < 5; ++seed)
            best = std::min(
                best,
                measureQuality(
                    *graph, layOut(graph, {.method = "stress", .seed = seed}).snapshot.positions())
                    .stress);
        VERIFY_NEAR(best, 1 - square(4 + std::sqrt(2)) / (5 * 6), 1e-3);
    }

    void weightsCanBeLengths() {
        const Points at = layOut(share({3, {{0, 1}, {1, 2}, {0, 2}}, {3, 4, 5}}),
                                 {"stress", {{"lengths", "weight"}}})
                              .snapshot.positions();
        VERIFY_NEAR(distance(at[0], at[2]) / distance(at[0], at[1]), 5.0 / 3, 0.01);
    }

    void stressMatchesSgd2() {
        // s_gd2's stress on this graph.
        VERIFY_BELOW(qualityOf(generated(SierpinskiOptions{5}), "stress").stress, 1.02 * 0.0626);
        const SharedGraph graph = generated(SierpinskiOptions{5});

        for (Seed seed = 1; seed <= 7; ++seed) {
            const Layout layout = layOut(graph, {"stress", {{"dense-up-to", "0"}}, 2, seed});
            VERIFY_BELOW(measureQuality(*graph, layout.snapshot.positions()).stress, 1.03 * 0.0626);
        }
    }

    void theLargestKIsStress() {
        const SharedGraph graph = generated(GridOptions{7, 7});
        QVERIFY(layOut(graph, {"lgs", {{"k", "48"}, {"iterations", "60"}}}).snapshot.positions() ==
                layOut(graph, {"stress"}).snapshot.positions());
    }

    void kLeadsFromLocalToGlobalInBothForms() {
        const SharedGraph graph = generated(PowerLawOptions{.vertices = 1500, .degree = 3});
        for (const char* denseUpTo : {"5000", "0"}) {
            const Quality local =
                qualityOf(graph, "lgs", {{"k", "12"}, {"dense-up-to", denseUpTo}});
            const Quality global =
                qualityOf(graph, "lgs", {{"k", "1000"}, {"dense-up-to", denseUpTo}});
            VERIFY_BELOW(local.neighbourhoodError, global.neighbourhoodError - 0.03);
            VERIFY_BELOW(global.stress, local.stress - 0.01);
        }
    }

    void aNewKReusesTheRankingsAndKeepsThePicture() {
        const CachedGraph graph = generated(GridClusterOptions{});
        LayoutRequest request{.method = "lgs", .settings = {{"k", "100"}}, .keepsTables = true};
        const Layout first = layOut(graph, request);
        request.settings["k"] = "130";
        request.start = std::make_shared<Points>(first.snapshot.positions());
        const Layout second = layOut(graph, request);
        QVERIFY(second.snapshot.hierarchy == first.snapshot.hierarchy);
        Points before = first.snapshot.positions();
        Points after = second.snapshot.positions();
        scaleToBall(before, 1);
        scaleToBall(after, 1);
        VERIFY_BELOW(distance(before.values(), after.values()) / 30, 0.3);
        QVERIFY(layOut(graph.shared(), request).snapshot.positions() ==
                second.snapshot.positions());
    }

    void itIsNoWorseThanThePaper() {
        const std::vector<Published> table{
            {"lesmis", {0.3761, 0.3174, 0.3125}, {0.1988, 0.1670, 0.1656}},
            {"netscience", {0.4556, 0.4860, 0.5118}, {0.1914, 0.1627, 0.1472}},
            {"block_model_500", {0.5396, 0.6945, 0.7115}, {0.3360, 0.3108, 0.3016}},
            {"grid_cluster", {0.3767, 0.3239, 0.3863}, {0.5494, 0.3049, 0.2478}},
            {"dwt_1005", {0.4999, 0.4586, 0.4826}, {0.1858, 0.1165, 0.1355}}};
        for (std::size_t column = 0; const char* k : {"32", "100", "200"}) {
            double errorGained = 0;
            double stressGained = 0;
            for (const Published& row : table) {
                const SharedGraph graph = referenceGraph(row.graph);
                SKIP_WITHOUT(graph);
                const Quality quality = qualityOf(graph, "lgs", {{"k", k}});
                errorGained += row.error[column] - quality.neighbourhoodError;
                stressGained += row.stress[column] - 2 * quality.stress;
            }
            QVERIFY2(errorGained > 0 && stressGained > 0, k);
            ++column;
        }
    }
};

STRATA_SUITE(LgsTest)
#include "lgs_test.moc"
