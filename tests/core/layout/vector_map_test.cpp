#include <algorithm>

#include "core/graph/generated/geometric_graphs.h"
#include "core/io/graph_data.h"
#include "core/layout/layout.h"
#include "core/support/space/nearest_points.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/vectors.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Layout mapOfVectors(const Vectors& vectors, LayoutRequest request = {},
                    const ReadOptions& options = {}) {
    request.dataset = std::make_shared<const Dataset>(strata::datasetOf(
        {.list = {static_cast<Vertex>(vectors.rows())}, .points = vectors}, options));
    return layOut(request.dataset->graph, request);
}

/// The pieces that remain if points are joined within a few times the usual gap, without the tiny
/// ones.
std::ptrdiff_t countIslands(const Points& positions) {
    const Matrix<Vertex> nearest = nearestNeighbours(positions, 8);
    double gap = 0;
    for (Vertex v = 0; v < positions.rows(); ++v)
        gap += distance(positions[v], positions[nearest[v].back()]) /
               static_cast<double>(positions.rows());
    const Partition pieces = connectedComponents(buildGraph(radiusGraph(positions, 2.5 * gap)));
    std::ptrdiff_t count = 0;
    for (Vertex piece = 0; piece < pieces.partCount(); ++piece)
        count += pieces.sizeOf(piece) > 20 ? 1 : 0;
    return count;
}

double shareOfTrueTriplets(const Points& truth, const Points& drawn) {
    constexpr int count = 5000;
    Random random(1);
    double agreeing = 0;
    for (int i = 0; i < count; ++i) {
        std::array<Vertex, 3> v{};
        for (Vertex& each : v) each = random.below(static_cast<Vertex>(truth.rows()));
        const auto isNearer = [&](const Points& at) {
            return distance(at[v[0]], at[v[1]]) < distance(at[v[0]], at[v[2]]);
        };
        agreeing += isNearer(truth) == isNearer(drawn) ? 1 : 0;
    }
    return agreeing / count;
}

}  // namespace

class VectorMapTest : public QObject {
    Q_OBJECT
private slots:
    void thirtyClustersAreThirtyIslands() {
        const Layout layout = mapOfVectors(clouds(4500, 40, 30, 1.5));
        QCOMPARE(countIslands(layout.snapshot.positions()), 30);
        QCOMPARE(joined(layout.notes), "");
    }

    void oneCloudStaysWholeAndSaysSo() {
        for (const std::size_t columns : {2U, 5U, 12U, 50U}) {
            const Layout layout = mapOfVectors(clouds(2500, columns, 1, 0));
            QCOMPARE(countIslands(layout.snapshot.positions()), 1);
            VERIFY_CONTAINS(joined(layout.notes), "only parts");
            QVERIFY(layout.snapshot.hierarchy->grouping().kind != Grouping::Kind::Communities);
        }
    }

    void clustersLieAsTheirVectorsDo() {
        // Twelve clusters without an edge between them, whose centres lie in a plane.
        Vectors vectors = clouds(2400, 20, 1, 0);
        const Vectors centres = clouds(12, 2, 12, 60);
        for (std::size_t row = 0; row < vectors.rows(); ++row) {
            for (std::size_t axis = 0; axis < 2; ++axis)
                vectors[row][7 + axis] += centres[row % 12][axis];
        }
        const Layout first = mapOfVectors(vectors, {}, {.scaling = Scaling::None});
        VERIFY_ABOVE(shareOfTrueTriplets(toDoubles(vectors), first.snapshot.positions()), 0.9);
        const auto start = std::make_shared<const Points>(first.snapshot.positions());
        const Layout next = mapOfVectors(vectors, {.start = start}, {.scaling = Scaling::None});
        VERIFY_ABOVE(shareOfTrueTriplets(*start, next.snapshot.positions()), 0.95);
    }

    void aMapRepeatsOnAnyThreads() {
        const Vectors vectors = clouds(6000, 30, 7, 1);
        const auto make = [&] { return mapOfVectors(vectors).snapshot.positions(); };
        QVERIFY(onThreads(1, make) == onThreads(3, make));
    }

    void anyVectorsGetFiniteAndDistinctPlaces() {
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            Random random(seed);
            Vectors vectors = clouds(1 + random.below(random.below(2) == 0 ? 8 : 500),
                                     1 + random.below(6), 3, 5, seed);
            std::fill_n(vectors.values().begin(), random.below(3) * vectors.values().size() / 2,
                        0.0F);
            const ReadOptions options{.neighbours = 1 + static_cast<int>(random.below(12)),
                                      .metric = static_cast<Metric>(random.below(3))};
            const Points places =
                mapOfVectors(vectors, {.dimension = 2 + random.below(4)},
                             random.below(4) == 0 ? ReadOptions{.radius = 0.5} : options)
                    .snapshot.coordinates();
            return std::ranges::all_of(places.values(),
                                       [](double x) { return std::isfinite(x); }) &&
                   radiusGraph(places, 1e-9).edges.empty();
        }));
    }
};

STRATA_SUITE(VectorMapTest)
#include "vector_map_test.moc"
