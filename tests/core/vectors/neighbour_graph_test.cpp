#include "core/vectors/neighbour_graph.h"

#include <ranges>
#include <set>

#include "tests/helpers/checks.h"
#include "tests/helpers/vectors.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// By the textbook's formulas.
double plainDistance(std::span<const float> a, std::span<const float> b, Metric metric) {
    const auto meanOf = [&](std::span<const float> row) {
        return metric == Metric::Correlation
                   ? std::accumulate(row.begin(), row.end(), 0.0) / static_cast<double>(row.size())
                   : 0;
    };
    const double meanA = meanOf(a);
    const double meanB = meanOf(b);
    double aa = 0;
    double ab = 0;
    double bb = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        aa += (a[i] - meanA) * (a[i] - meanA);
        ab += (a[i] - meanA) * (b[i] - meanB);
        bb += (b[i] - meanB) * (b[i] - meanB);
    }
    return metric == Metric::Euclidean ? std::sqrt(aa - 2 * ab + bb) : 1 - ab / std::sqrt(aa * bb);
}

bool matchesBruteForce(const NeighbourGraph& graph, const Vectors& rows,
                       const NeighbourRule& rule) {
    std::map<Edge, double> expected;
    for (Vertex v = 0; v < rows.rows(); ++v) {
        std::set<std::pair<double, Vertex>> others;
        for (Vertex u = 0; u < rows.rows(); ++u) {
            if (u != v) others.emplace(plainDistance(rows[v], rows[u], rule.metric), u);
        }
        for (std::size_t rank = 0; const auto& [apart, u] : others) {
            if (rule.radius > 0 ? apart <= rule.radius : rank++ < rule.count)
                expected[{std::min(u, v), std::max(u, v)}] = apart;
        }
    }
    return std::ranges::equal(graph.list.edges, expected | std::views::keys) &&
           std::ranges::equal(graph.distances, expected | std::views::values,
                              [](double a, double b) { return std::abs(a - b) <= 1e-4 * b; });
}

/// Like words in texts: a few of the columns are in most rows.
SparseRows sparseRows(std::size_t rows, std::size_t columns, Seed seed) {
    SparseRows sparse{columns};
    for (Random random(seed); sparse.rows() < rows;
         sparse.offsets.push_back(sparse.entries.size())) {
        std::set<std::uint32_t> used{0};
        while (used.size() < 9)
            used.insert(static_cast<std::uint32_t>(std::pow(columns, random.uniform())));
        for (const std::uint32_t column : used)
            sparse.entries.push_back(
                {column, static_cast<float>(random.uniform(0.1, 1) * std::log(column + 2))});
    }
    return sparse;
}

Vectors withDeviations(const std::vector<float>& deviations, float mean) {
    Vectors rows = clouds(300, deviations.size(), 1, 0);
    for (std::size_t i = 0; i < rows.values().size(); ++i)
        rows.values()[i] = (rows.values()[i] + mean) * deviations[i % deviations.size()];
    return rows;
}

}  // namespace

class NeighbourGraphTest : public QObject {
    Q_OBJECT
private slots:
    void eachMetricMatchesBruteForce() {
        QVERIFY(holdsForAnySeed(18, [](Seed seed) {
            Random random(seed);
            const Vectors rows = clouds(2 + random.below(60), 4 + random.below(20), 3, 1, seed);
            NeighbourRule rule{static_cast<Metric>(random.below(3)), Scaling::None,
                               1 + random.below(6)};
            if (random.below(3) == 0)
                rule.radius = 1.01 * plainDistance(rows[0], rows[1], rule.metric);
            return matchesBruteForce(neighbourGraphOf(rows, rule), rows, rule);
        }));
    }

    void sparseRowsMatchBruteForce() {
        const SparseRows rows = sparseRows(150, 2000, 1);
        for (const Metric metric : {Metric::Euclidean, Metric::Cosine, Metric::Correlation}) {
            const NeighbourRule rule{.metric = metric, .count = 4};
            const NeighbourGraph graph = neighbourGraphOf(rows, rule);
            QCOMPARE(graph.sketch.empty(), metric != Metric::Correlation);
            QVERIFY(matchesBruteForce(graph, toDense(rows), rule));
        }
    }

    void aLargeSparseSearchRepeatsAndFindsMost() {
        const SparseRows rows = sparseRows(40000, 5000, 2);
        const auto search = [&] { return neighbourGraphOf(rows, {Metric::Cosine}); };
        const NeighbourGraph graph = onThreads(2, search);
        VERIFY_ABOVE(graph.recall, 0.9);
        QVERIFY(graph.list.edges == onThreads(3, search).list.edges);
    }

    void onlyUnlikeUnitsAreStandardised() {
        const auto isStandardised = [](const Vectors& rows, NeighbourRule rule = {}) {
            return neighbourGraphOf(rows, rule).isStandardised;
        };
        const Vectors measurements = withDeviations({1, 0.2F, 300, 2, 14}, 5);
        QVERIFY(isStandardised(measurements));
        QVERIFY(!isStandardised(measurements, {.radius = 1}));
        QVERIFY(!isStandardised(measurements, {.scaling = Scaling::None}));
        QVERIFY(!isStandardised(withDeviations({1, 2, 3, 2, 1}, 5)));
        QVERIFY(!isStandardised(withDeviations({40, 12, 5, 2, 1, 1}, 0)));  // principal components
        QVERIFY(neighbourGraphOf(measurements, {}).list.edges ==
                neighbourGraphOf(withDeviations({1, 1, 1, 1, 1}, 0), {.scaling = Scaling::Standard})
                    .list.edges);
    }

    void hugeAndTinyValuesKeepTheirNeighbours() {
        const NeighbourGraph usual = neighbourGraphOf(withDeviations({1, 1, 1}, 0), {});
        for (const float unit : {0x1p100F, 0x1p-100F}) {
            const NeighbourGraph other =
                neighbourGraphOf(withDeviations({unit, unit, unit}, 0), {});
            QVERIFY(other.list.edges == usual.list.edges);
            VERIFY_NEAR(other.distances[5] / unit, usual.distances[5], 1e-6);
        }
    }

    void oddRowsFollowTheirRules() {
        Vectors rows = clouds(30, 5, 1, 0);
        std::ranges::fill(rows[3], 0.0F);
        std::ranges::fill(rows[8], NAN);
        rows[11][2] = NAN;
        const NeighbourGraph graph = neighbourGraphOf(rows, {Metric::Cosine});
        QVERIFY(graph.states[3] == RowState::Directionless && graph.states[8] == RowState::Empty &&
                graph.states[11] == RowState::Filled);
        const Graph joined = buildGraph(graph.list);
        for (Vertex v = 0; v < 30; ++v) QCOMPARE(joined.degree(v) >= 10, v != 3 && v != 8);
        rows[20][4] = -HUGE_VALF;
        VERIFY_CONTAINS(failureOf<InfiniteValue>([&] { neighbourGraphOf(rows, {}); }), "[20, 4]");
    }

    void newRowsAreMeasuredAsTheOldOnes() {
        const Vectors rows = withDeviations({1, 0.2F, 300, 2, 14}, 5);
        const Matches matches =
            matchesAmong(rows, selectedRows(rows, std::array<Vertex, 2>{7, 200}), {});
        QCOMPARE(matches.rows[1][0], 200U);
        QCOMPARE(matches.distances[1][0], 0);
        const NeighbourGraph graph = neighbourGraphOf(rows, {});
        VERIFY_ABOVE(std::ranges::count(graph.distances, matches.distances[0][1]), 0);
        Vectors huge(1, 5);
        huge[0][1] = 1e30F;
        VERIFY_CONTAINS(failureOf<InfiniteValue>([&] { matchesAmong(rows, huge, {}); }), "[0, 1]");
    }
};

STRATA_SUITE(NeighbourGraphTest)
#include "neighbour_graph_test.moc"
