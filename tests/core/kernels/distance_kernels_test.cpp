#include "core/kernels/line_potential.h"
#include "core/kernels/pair_sweep.h"
#include "core/kernels/pivot_pull.h"
#include "core/kernels/simd_targets.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Points scaledPoints(std::size_t count, std::size_t dimension) {
    Points points = randomPoints(count, dimension);
    scale(points.values(), 0.05);
    return points;
}

double relativeError(const Axes& found, const Points& expected) {
    Points actual;
    found.copyTo(actual);
    return distance(actual.values(), expected.values()) / norm(expected.values());
}

/// The scalar twin of sweepPairs().
double plainSweep(const std::vector<Diagonal>& diagonals, const std::vector<std::uint32_t>& words,
                  const PairRule& rule, Points& at) {
    double errors = 0;
    for (const Diagonal& diagonal : diagonals) {
        for (std::uint32_t i = 0; i < diagonal.count; ++i) {
            const Point a = at[diagonal.a + i];
            const Point b = at[diagonal.b + i];
            const double r = distance(a, b);
            const double d =
                rule.unit * static_cast<float>(words[diagonal.firstWord + i] & 0xffffU);
            const bool isNear = words[diagonal.firstWord + i] >> 16U < rule.k;
            const double apart = isNear ? (d - r) * std::min(1.0, rule.rate / (d * d))
                                        : std::min<double>(rule.mostPush, rule.push / (r * r));
            errors += isNear ? square((r - d) / d) : 0;
            for (std::size_t axis = 0; axis < a.size(); ++axis) {
                const double move = apart / 2 * (a[axis] - b[axis]) / r;
                a[axis] += move;
                b[axis] -= move;
            }
        }
    }
    return errors;
}

}  // namespace

class DistanceKernelsTest : public QObject {
    Q_OBJECT

private slots:
    void pairSweepMatchesItsTwin() {
        const std::vector<Diagonal> diagonals{{0, 64, 37, 0}, {5, 64, 3, 37}, {0, 80, 21, 40}};
        std::vector<std::uint32_t> words(paddedForLanes(61));
        for (std::size_t i = 0; i < words.size(); ++i)
            words[i] = pairWord(Random(i).below(10), 1 + Random(i, 1).below(12));
        const PairRule rule{.unit = 0.5F, .k = 6, .rate = 2, .push = 9, .mostPush = 0.4F};
        forEachSimdTarget([&](const std::string&) {
            for (const std::size_t dimension : {2U, 3U, 5U}) {
                Points expected = scaledPoints(101, dimension);
                Axes positions;
                positions.assign(expected);
                VERIFY_NEAR(sweepPairs(diagonals, words.data(), rule, positions) /
                                plainSweep(diagonals, words, rule, expected),
                            1, 0.01);
                VERIFY_BELOW(relativeError(positions, expected), 0.005);
            }
        });
    }

    void pivotPullMatchesItsTwin() {
        constexpr std::size_t count = 700;
        std::vector<DistanceRow> distances(9, {.unit = 2});
        for (std::size_t i = 0; i < 9 * paddedForLanes(count); ++i) {
            const auto units = static_cast<std::uint8_t>(i / 9 < count ? Random(i).below(12) : 0);
            i % 9 < 4 ? distances[i % 9].narrow.push_back(units)
                      : distances[i % 9].wide.push_back(units);
        }
        const std::vector<float> reaches(paddedForLanes(count), 4);
        for (const std::size_t dimension : {2U, 4U}) {
            const Points at = scaledPoints(count, dimension);
            const Points pivots = randomPoints(9, dimension, 3);
            Points expected(count, dimension + 1);
            StressSums sums;
            for (std::size_t i = 0; i < 9 * count; ++i) {
                const std::size_t v = i % count;
                const double d = 0.25 * distances[i / count][v];
                if (d == 0 || d > 4) continue;
                const double r = distance(at[v], pivots[i / count]);
                const double stiffness = 3 / square(std::max(d, 1.2));
                for (std::size_t axis = 0; axis < dimension; ++axis)
                    expected[v][axis] +=
                        stiffness * (r - d) / r * (pivots[i / count][axis] - at[v][axis]);
                expected[v][dimension] += stiffness;
                sums += {1, r / d, square(r / d)};
            }
            forEachSimdTarget([&](const std::string&) {
                Axes positions;
                Axes places;
                Axes forces;
                positions.assign(at);
                places.assign(pivots);
                forces.reset(count, dimension + 1);
                const StressSums found =
                    pullTowardsPivots({distances, places, 0.25F, 3, 1.2F, reaches.data()},
                                      positions, 0, count, forces);
                VERIFY_BELOW(relativeError(forces, expected), 0.01);
                VERIFY_NEAR(found.stress(), sums.stress(), 0.005);
            });
        }
    }

    void linePotentialMatchesItsTwin() {
        const Points at = scaledPoints(60, 3);
        Axes positions;
        positions.assign(at);
        LineSamples steps{};
        for (std::size_t i = 0; i < steps.size(); ++i)
            steps[i] = std::pow(0.5F, static_cast<float>(i));
        const auto potentialAt = [&](double t) {
            const std::array moved{at[7][0] + t, at[7][1] - 2 * t, at[7][2]};
            double sum = 0;
            for (std::size_t j = 0; j < at.rows(); ++j)
                sum += j == 7 ? 0 : 1 / distance(moved, at[j]);
            return sum;
        };
        forEachSimdTarget([&](const std::string&) {
            const LineSamples changes =
                potentialAlongLine(positions, 7, std::array{1.0F, -2.0F, 0.0F}, steps, 1e-8F);
            for (std::size_t i = 0; i < steps.size(); ++i)
                VERIFY_NEAR(changes[i], potentialAt(steps[i]) - potentialAt(0), 0.03 * steps[i]);
        });
    }
};

STRATA_SUITE(DistanceKernelsTest)
#include "distance_kernels_test.moc"
