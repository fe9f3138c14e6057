#include "core/graph/sample.h"
#include "core/layout/layout.h"
#include "core/layout/method.h"
#include "core/metrics/stress.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/nesting.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Layout byLevels(const SharedGraph& graph, const Settings& settings, std::size_t dimension = 2) {
    return layOut(graph, {.method = "multilevel", .settings = settings, .dimension = dimension});
}

bool isStrictlyNested(const Snapshot& snapshot) {
    return countEscapes(snapshot) == 0 &&
           std::ranges::all_of(snapshot.levels,
                               [](const auto& balls) { return countOverlaps(*balls) == 0; });
}

}  // namespace

class MultilevelTest : public QObject {
    Q_OBJECT

private slots:
    void ballsNestWithoutOverlap() {
        for (const Settings& settings :
             {Settings{}, findMethod("multilevel").presets.front().settings}) {
            for (const std::size_t dimension : {2U, 3U, 6U}) {
                for (const auto& [name, graph] : zoo()) {
                    QVERIFY2(isStrictlyNested(byLevels(graph, settings, dimension).snapshot),
                             name.c_str());
                }
            }
        }
        QVERIFY(holdsForAnySeed(30, [](Seed seed) {
            const Settings settings{{"coarsening-factor", seed % 2 == 0 ? "0.02" : "0.5"},
                                    {"local-iterations", std::to_string(seed % 7)}};
            return isStrictlyNested(
                byLevels(share(arbitraryList(seed, 900)), settings, 2 + seed / 2 % 2).snapshot);
        }));
    }

    void largerAggregatesGetLargerBalls() {
        const Snapshot snapshot = byLevels(generated(PowerLawOptions{}), {}).snapshot;
        const std::span<const Vertex> sizes =
            snapshot.hierarchy->sizes(snapshot.hierarchy->topLevel());
        const auto [least, most] = std::ranges::minmax_element(sizes);
        const auto radiusAt = [&](auto at) {
            return snapshot.levels.back()->radii[static_cast<std::size_t>(at - sizes.begin())];
        };
        VERIFY_NEAR(square(radiusAt(most) / radiusAt(least)) * *least / *most, 1, 0.35);
    }

    void globalIterationsUnfoldAMesh() {
        const SharedGraph mesh = generated(GridOptions{40, 40});
        const auto stressWith = [&](const char* iterations) {
            const Snapshot snapshot = byLevels(mesh, {{"global-iterations", iterations}}).snapshot;
            return measureStress(*mesh, snapshot.positions(), sampleVertices(1600, 50)).value;
        };
        VERIFY_BELOW(stressWith("100"), 0.04);
        VERIFY_BELOW(stressWith("100"), stressWith("0"));
    }

    void levelsArriveFromTheTopDown() {
        std::vector<std::size_t> arrivals;
        const LayoutObserver observer{.onSnapshot = [&](const Snapshot& snapshot) {
            if (snapshot.grownLevels > 0) arrivals.push_back(snapshot.finestLevel());
        }};
        const Layout layout =
            layOut(generated(GridOptions{100, 100}), {.method = "multilevel"}, {}, observer);
        QCOMPARE(arrivals.size(), layout.snapshot.hierarchy->topLevel());
        QVERIFY(arrivals.size() > 2 && std::ranges::is_sorted(arrivals, std::greater{}));
        QCOMPARE(layout.snapshot.finestLevel(), 0U);
    }

    void theTraceFollowsTheSettings() {
        const Layout layout = byLevels(generated(GridOptions{30, 30}),
                                       {{"local-iterations", "4"}, {"global-iterations", "3"}});
        std::string levelZero;
        for (const TracePoint& point : layout.trace)
            levelZero += point.level == 0 ? std::string{point.phaseName()[0]} : "";
        QCOMPARE(levelZero, "llllggg");
    }
};

STRATA_SUITE(MultilevelTest)
#include "multilevel_test.moc"
