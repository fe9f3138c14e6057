#include "core/vectors/nearest_rows.h"

#include "core/kernels/simd_targets.h"
#include "core/vectors/principal_axes.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/vectors.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// The share of the true nearest that are listed, for every `stride`th row.
double shareFound(const Vectors& vectors, const Matrix<Neighbour>& lists, std::size_t stride) {
    const Points points = toDoubles(vectors);
    double found = 0;
    double wanted = 0;
    for (std::size_t row = 0; row < vectors.rows(); row += stride) {
        const std::vector<Neighbour> truth = rankedFrom(points, row);
        for (std::size_t i = 0; i < lists.columns(); ++i, ++wanted)
            found +=
                static_cast<double>(std::ranges::count(lists[row], truth[i].row, &Neighbour::row));
    }
    return found / wanted;
}

/// Clouds in twelve dimensions, mixed into many with a little noise.
Vectors mixedClouds(std::size_t rows, std::size_t columns) {
    Vectors mixed = dotProducts(clouds(rows, 12, 5, 1), clouds(columns, 12, 1, 0, 7));
    const Vectors noise = clouds(rows, columns, 1, 0, 8);
    for (std::size_t i = 0; i < noise.values().size(); ++i)
        mixed.values()[i] += noise.values()[i] / 2;
    return mixed;
}

}  // namespace

class NearestRowsTest : public QObject {
    Q_OBJECT
private slots:
    void productsMatchTheirTwin() {
        const Vectors left = clouds(53, 21, 1, 0);
        const Vectors right = clouds(70, 21, 1, 0, 2);
        forEachSimdTarget([&](const std::string&) {
            const Vectors products = dotProducts(left, right);
            for (std::size_t i = 0; i < products.values().size(); ++i) {
                const auto row = left[i / 70];
                VERIFY_NEAR(products.values()[i],
                            std::inner_product(row.begin(), row.end(), right[i % 70].begin(), 0.0),
                            1e-4);
            }
        });
    }

    void aSmallSearchIsExact() {
        forEachSimdTarget([](const std::string&) {
            QVERIFY(holdsForAnySeed(12, [](Seed seed) {
                Random random(seed);
                const Vectors vectors = clouds(2 + random.below(600), 1 + random.below(70),
                                               1 + random.below(4), 300 * random.uniform(), seed);
                const NearestRows found = nearestRows(vectors, 1 + random.below(15));
                return found.recall == 1 && shareFound(vectors, found.lists, 1) > 0.999;
            }));
        });
    }

    void aLargeSearchFindsNearlyAllAndKnowsHowMany() {
        for (const Vectors& vectors : {clouds(40'000, 20, 8, 1), mixedClouds(12'000, 200)}) {
            const NearestRows found = nearestRows(vectors, 10);
            const double share = shareFound(vectors, found.lists, 201);
            VERIFY_ABOVE(share, 0.93);
            VERIFY_NEAR(found.recall, share, 0.04);
        }
    }

    void theListsAreTheSameOnAnyThreads() {
        const Vectors vectors = mixedClouds(12'000, 200);
        const auto search = [&] { return nearestRows(vectors, 10).lists; };
        QVERIFY(onThreads(1, search) == onThreads(3, search));
    }

    void equalRowsFindEachOther() {
        Vectors vectors = clouds(60'000, 8, 1, 0);
        std::fill_n(vectors.values().begin(), 50'000 * 8, 0.25F);
        const Matrix<Neighbour> lists = nearestRows(vectors, 10).lists;
        for (Vertex row = 0; row < 50'000; ++row)
            QVERIFY(lists[row].back().squaredDistance == 0 &&
                    std::ranges::count(lists[row], row, &Neighbour::row) == 0);
    }

    void otherVectorsFindTheirTwins() {
        const Vectors rows = mixedClouds(12'000, 200);
        const Vectors queries = mixedClouds(12'000, 200);
        const Matrix<Neighbour> lists = nearestRowsTo(queries, rows, 3).lists;
        for (Vertex row = 0; row < rows.rows(); ++row)
            QVERIFY((lists[row][0] == Neighbour{0, row}));
    }

    void aSearchCanBeCancelled() {
        Progress* self = nullptr;
        Progress progress([&](std::string_view, double share) {
            if (share > 0) self->cancel();
        });
        self = &progress;
        QVERIFY_THROWS_EXCEPTION(Cancelled, nearestRows(clouds(5000, 20, 1, 0), 10, progress));
    }

    void principalAxesFindTheWidestColumns() {
        Vectors vectors = clouds(3000, 40, 1, 0);
        for (std::size_t row = 0; row < vectors.rows(); ++row) {
            vectors[row][17] = 100 + 20 * vectors[row][17];
            vectors[row][5] *= 10;
        }
        const PrincipalAxes axes(vectors, 8);
        VERIFY_NEAR(axes.shareOfVariance(2), 500.0 / 538, 0.02);
        const Vectors coordinates = axes.project(vectors, 2);
        for (std::size_t row = 0; row < 50; ++row) {
            VERIFY_NEAR(std::abs(coordinates[row][0]), std::abs(vectors[row][17] - 100), 2);
            VERIFY_NEAR(std::abs(coordinates[row][1]), std::abs(vectors[row][5]), 2);
        }
    }
};

STRATA_SUITE(NearestRowsTest)
#include "nearest_rows_test.moc"
