#include <numeric>

#include "core/graph/generated/geometric_graphs.h"
#include "core/layout/layout.h"
#include "core/spectral/eigenvectors.h"
#include "core/spectral/laplacian_solver.h"
#include "core/spectral/ordering.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

double pathEigenvalue(double mode, double vertices) {
    return 2 - 2 * std::cos(std::numbers::pi * mode / vertices);
}

}  // namespace

class SpectralTest : public QObject {
    Q_OBJECT

private slots:
    void theLectureExampleIsReproduced() {
        const SharedGraph graph = share({5,
                                         {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 4}, {2, 3}, {3, 4}},
                                         {1.6, 6.6, 2.7, 4.1, 9.2, 7.2, 7.9}});
        VERIFY_NEAR(laplacianModes(*graph, 1, false).values[0], 10.610531, 1e-6);
        const std::array expected{1.647892, -0.490210, -1.417736, 0.143385, 0.116669};
        VERIFY_BELOW(
            distance(
                layOut(graph, {.method = "spectral", .dimension = 1}).snapshot.positions().values(),
                expected),
            1e-5);
    }

    void aSquareGridGivesBothCopiesOfAnEigenvalue() {
        LaplacianModes modes = laplacianModes(*generated(GridOptions{40, 40}), 5, false);
        const double first = pathEigenvalue(1, 40);
        const double second = pathEigenvalue(2, 40);
        VERIFY_BELOW(distance(modes.values, std::array{first, first, 2 * first, second, second}),
                     1e-9);
        const Matrix<double> covariance = covarianceOf(modes.vectors);
        for (std::size_t i = 0; i < 25; ++i)
            VERIFY_NEAR(covariance.values()[i], i % 6 == 0 ? 1 : 0, 1e-6);
    }

    void theNormalisedPathMatchesItsClosedForm() {
        for (const Vertex count : {20U, 900U}) {
            VERIFY_NEAR(laplacianModes(*share(path(count)), 1, true).values[0] /
                            (1 - std::cos(std::numbers::pi / (count - 1))),
                        1, 1e-6);
        }
    }

    void socialGraphsAreSolvedWithoutFactorising() {
        const SharedGraph graph = generated(PowerLawOptions{.vertices = 5000});
        QVERIFY(factorise(*graph) == nullptr);
        VERIFY_BELOW(laplacianModes(*graph, 3, false).residual, 0.01);
        VERIFY_NEAR(laplacianModes(*share(star(5000)), 2, false).values[1], 1, 1e-6);
        VERIFY_NEAR(laplacianModes(*share(complete(200)), 3, false).values[2], 200, 1e-4);
    }

    void publishedEigenvaluesMatch() {
        for (const auto& [name, second, third] :
             {std::tuple{"netscience", 1.520379e-02, 4.239362e-02},
              {"3elt", 2.282929e-03, 5.218282e-03},
              {"USPowerGrid", 7.592122e-04, 1.088317e-03},
              {"luxembourg", 1.263186e-06, 4.239240e-06}}) {
            const SharedGraph graph = referenceGraph(name);
            SKIP_WITHOUT(graph);
            VERIFY_BELOW(
                distance(laplacianModes(*graph, 2, false).values, std::array{second, third}),
                1e-5 * second);
        }
    }

    void orderingRecoversAShuffledPath() {
        std::vector<Vertex> names(400);
        std::iota(names.begin(), names.end(), 0);
        Random(1).shuffle(std::span(names));
        EdgeList list{400};
        for (Vertex i = 1; i < 400; ++i) list.edges.push_back({names[i - 1], names[i]});
        const Graph graph = buildGraph(list);
        QCOMPARE(orderingEnergy(graph, fiedlerOrder(graph)), 399);
    }

    void polishingEndsWhereNoSwapHelps() {
        QVERIFY(holdsForAnySeed(30, [](Seed seed) {
            const Graph graph = buildGraph(arbitraryList(seed, 25));
            std::vector<Vertex> order = fiedlerOrder(graph);
            const double before = orderingEnergy(graph, order);
            polishOrder(graph, order);
            const double after = orderingEnergy(graph, order);
            for (std::size_t i = 1; i < order.size(); ++i) {
                std::vector<Vertex> swapped = order;
                std::swap(swapped[i - 1], swapped[i]);
                if (orderingEnergy(graph, swapped) < after * (1 - 1e-12)) return false;
            }
            return after <= before * (1 + 1e-12);
        }));
    }

    void bisectionCutsAGridAcross() {
        const SharedGraph graph = generated(GridOptions{9, 30});
        const Bisection halves = bisect(*graph, fiedlerOrder(*graph));
        QCOMPARE(halves.cutWeight, 9);
        QCOMPARE(std::ranges::count(halves.sides, 1), 135);
    }

    void pointsAndCorrelationsBecomeGraphs() {
        Points line(4, 1);
        std::ranges::copy(std::array{0.0, 1.0, 3.0, 7.0}, line.values().begin());
        QCOMPARE(radiusGraph(line, 3).edges.size(), 3U);
        Matrix<double> correlations(3, 3);
        std::ranges::copy(std::array{1.0, 0.0, -1.0, 0.0, 1.0, 0.5, -1.0, 0.5, 1.0},
                          correlations.values().begin());
        QCOMPARE(correlationGraph(correlations, 2).weights, (std::vector{0.25, 0.5625}));
    }
};

STRATA_SUITE(SpectralTest)
#include "spectral_test.moc"
