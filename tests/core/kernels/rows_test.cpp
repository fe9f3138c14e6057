#include "core/kernels/rows.h"

#include <numeric>

#include "core/kernels/simd_targets.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// Adds one partner's force, straight from the models' formulas.
void addPlainForce(RowLaw law, ConstPoint u, ConstPoint v, double strength, Point force) {
    const double t = distance(u, v);
    const bool isSample = strength < 0;
    if (law == RowLaw::Sigmoid) {
        const double sigmoid =
            1 / (1 + std::exp(-std::inner_product(u.begin(), u.end(), v.begin(), 0.0)));
        return addScaled(force, isSample ? -sigmoid : strength * (1 - sigmoid), v);
    }
    if (t == 0) return;
    const double pull = law == RowLaw::Student   ? 2 * t / (1 + t * t)
                        : law == RowLaw::Squared ? t * t
                        : law == RowLaw::Linear  ? t
                                                 : std::log1p(t);
    const double push = law == RowLaw::Student ? 2 / (t * (1 + t * t)) : 1 / t;
    for (std::size_t axis = 0; axis < u.size(); ++axis) {
        const double along = strength * (isSample ? push : pull) * (v[axis] - u[axis]) / t;
        force[axis] += law == RowLaw::Student ? std::clamp(along, -5.0, 5.0) : along;
    }
}

}  // namespace

class RowsTest : public QObject {
    Q_OBJECT

private slots:
    void everyLawMatchesItsTwin() {
        const SharedGraph graph = share(together({star(150), complete(9), {2}}));
        const std::vector<Vertex> samples{3, 155, 160};
        const std::vector<float> strengths(graph->arcCount(), 0.7F);
        for (const std::size_t dimension : {2U, 64U, 128U, 200U}) {
            Points at = randomPoints(graph->vertexCount(), dimension);
            scale(at.values(), 0.005);
            copyPoint(at[3], at[4]);
            at[4][0] += 0.01;  // close enough to a sample to be clipped
            const Vectors vectors = withColumns(toFloats(at), rowWidthFor(dimension));
            for (const RowLaw law : {RowLaw::Student, RowLaw::Sigmoid, RowLaw::Squared,
                                     RowLaw::Linear, RowLaw::Logarithmic}) {
                forEachSimdTarget([&](const std::string&) {
                    Vectors moved = vectors;
                    std::vector<float> squares(at.rows());
                    stepRows(law, vectors,
                             {0, graph->offsets(), graph->targets(), strengths, samples}, 0.5F,
                             moved[0].data(), squares.data());
                    for (Vertex u = 0; u < at.rows(); ++u) {
                        std::vector<double> force(dimension);
                        for (const Vertex v : graph->neighbours(u))
                            addPlainForce(law, at[u], at[v], 0.7, force);
                        for (const Vertex w : samples) addPlainForce(law, at[u], at[w], -1, force);
                        const double rate = law == RowLaw::Student || law == RowLaw::Sigmoid
                                                ? 0.5
                                                : 0.5 / norm(force);
                        VERIFY_NEAR(std::sqrt(squares[u]) / norm(force), 1, 1e-3);
                        for (std::size_t axis = 0; axis < dimension; ++axis)
                            VERIFY_NEAR(moved[u][axis], at[u][axis] + rate * force[axis], 2e-3);
                    }
                });
            }
        }
    }

    void distancesMatchTheirTwin() {
        const Points at = randomPoints(20, 83);
        const Vectors vectors = toFloats(at);
        const std::vector<Vertex> chosen{4, 0, 19};
        forEachSimdTarget([&](const std::string&) {
            std::array<float, 3> found{};
            squaredDistancesTo(vectors[7], vectors, chosen, found.data());
            for (std::size_t i = 0; i < 3; ++i)
                VERIFY_NEAR(found[i] / squaredDistance(at[7], at[chosen[i]]), 1, 1e-5);
        });
    }
};

STRATA_SUITE(RowsTest)
#include "rows_test.moc"
