#include <algorithm>

#include "core/kernels/attraction.h"
#include "core/kernels/repulsion.h"
#include "core/kernels/simd_targets.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

struct Cloud {
    Points points;
    Axes axes{};
    std::vector<float> masses{};
};

/// Clumps of many sizes, as a layout has, if `isClumped`.
Cloud makeCloud(std::size_t count, std::size_t dimension, bool isClumped = false) {
    Cloud cloud{randomPoints(count, dimension)};
    const Points centres = randomPoints(20, dimension, 2);
    for (std::size_t i = 0; i < count; ++i) {
        cloud.masses.push_back(1 + static_cast<float>(Random(i).below(9)));
        if (!isClumped) continue;
        scale(cloud.points[i], std::pow(0.7, i % 20));
        addScaled(cloud.points[i], 1, centres[i % 20]);
    }
    cloud.axes.assign(cloud.points);
    cloud.axes.copyTo(cloud.points);
    return cloud;
}

/// The scalar twin of RepulsionField.
Points plainRepulsion(const Cloud& cloud, const RepulsionLaw& law) {
    Points field(cloud.points.rows(), cloud.points.columns());
    for (std::size_t i = 0; i < field.rows(); ++i) {
        for (std::size_t j = 0; j < field.rows(); ++j) {
            const double apart =
                std::sqrt(squaredDistance(cloud.points[i], cloud.points[j]) + law.softening);
            const double contact = apart < law.contact
                                       ? RepulsionLaw::contactStiffness * (1 - apart / law.contact)
                                       : 0;
            const double power = law.falloff == Falloff::Student         ? -3
                                 : law.falloff == Falloff::InverseSquare ? -2
                                                                         : -1;
            const double push = cloud.masses[j] * (contact + std::pow(apart, power));
            addScaled(field[i], push / apart, cloud.points[i]);
            addScaled(field[i], -push / apart, cloud.points[j]);
        }
    }
    return field;
}

/// The scalar twin of attract().
Points plainAttraction(const Springs& springs, const Points& points) {
    Points forces(points.rows(), points.columns());
    for (std::size_t v = 0; v < points.rows(); ++v) {
        for (Arc arc = springs.offsets[v]; arc < springs.offsets[v + 1]; ++arc) {
            const double length = distance(points[v], points[springs.targets[arc]]);
            const double stretch = std::max(0.0, length - springs.slack);
            const double plain = springs.pull == Pull::Linear ? stretch : std::log(1 + stretch);
            const double student = stretch * (1 / (1 + length * length) + springs.tension);
            const double pull =
                springs.strengths[arc] * (springs.pull == Pull::Student ? student : plain);
            addScaled(forces[v], pull / length, points[springs.targets[arc]]);
            addScaled(forces[v], -pull / length, points[v]);
        }
    }
    return forces;
}

/// The relative error that `share` of the points stay below.
double errorQuantile(const Axes& found, const Points& expected, double share) {
    Points actual;
    found.copyTo(actual);
    std::vector<double> errors(actual.rows());
    for (std::size_t i = 0; i < actual.rows(); ++i) {
        errors[i] = distance(actual[i], expected[i]) / std::max(norm(expected[i]), 1e-9);
        if (std::isnan(errors[i])) return HUGE_VAL;
    }
    std::ranges::sort(errors);
    return errors[static_cast<std::size_t>(share * static_cast<double>(errors.size() - 1))];
}

Axes repel(const Cloud& cloud, const RepulsionLaw& law, float theta) {
    Axes field;
    RepulsionField().compute(cloud.axes, cloud.masses, law, theta, field);
    return field;
}

void checkAttraction(const SharedGraph& graph) {
    std::vector<float> strengths(graph->arcCount());
    for (Arc arc = 0; arc < strengths.size(); ++arc)
        strengths[arc] = 1 + static_cast<float>(arc % 5);
    forEachSimdTarget([&](const std::string&) {
        for (const std::size_t dimension : {2U, 3U, 7U}) {
            for (const auto& [pull, slack] : {std::pair{Pull::Linear, 0.0F},
                                              {Pull::Linear, 9},
                                              {Pull::Logarithmic, 0},
                                              {Pull::Student, 0.5F}}) {
                const Cloud cloud = makeCloud(graph->vertexCount(), dimension);
                const Springs springs{
                    graph->offsets(), graph->targets(), strengths, pull, slack, {}, 0.1F};
                Axes forces = cloud.axes;
                attract(springs, cloud.axes, 0, 333, forces);
                attract(springs, cloud.axes, 333, graph->vertexCount(), forces);
                VERIFY_BELOW(errorQuantile(forces, plainAttraction(springs, cloud.points), 1),
                             2e-3);
            }
        }
    });
}

}  // namespace

class KernelsTest : public QObject {
    Q_OBJECT

private slots:
    void exactRepulsionMatchesItsTwin() {
        forEachSimdTarget([](const std::string&) {
            for (const std::size_t dimension : {1U, 2U, 3U, 5U}) {
                for (const RepulsionLaw law : {RepulsionLaw{},
                                               {Falloff::InverseSquare},
                                               {Falloff::Student, 1},
                                               {.contact = 4}}) {
                    for (const std::size_t count : {2U, 17U, 301U}) {
                        const Cloud cloud = makeCloud(count, dimension);
                        VERIFY_BELOW(
                            errorQuantile(repel(cloud, law, 0), plainRepulsion(cloud, law), 0.8),
                            0.02);
                    }
                }
            }
        });
    }

    void theTreeErrsByUnderTwoPercent() {
        for (const std::size_t dimension : {2U, 3U, 4U}) {
            for (const bool isClumped : {false, true}) {
                for (const RepulsionLaw law : {RepulsionLaw{}, {Falloff::InverseSquare}}) {
                    const Cloud cloud = makeCloud(2500, dimension, isClumped);
                    const Points expected = plainRepulsion(cloud, law);
                    forEachSimdTarget([&](const std::string&) {
                        VERIFY_BELOW(errorQuantile(repel(cloud, law, 1.2F), expected, 0.5), 0.02);
                        VERIFY_BELOW(errorQuantile(repel(cloud, law, 0.1F), expected, 0.9), 0.01);
                    });
                }
            }
        }
    }

    void theTreeCopesWithCoincidentPointsAndOutliers() {
        Cloud cloud = makeCloud(3000, 2);
        std::fill_n(cloud.points.values().begin(), 3000, 1.0);
        cloud.points[2999][0] = 1e9;
        cloud.axes.assign(cloud.points);
        VERIFY_BELOW(errorQuantile(repel(cloud, {}, 0.5F), plainRepulsion(cloud, {}), 0.95), 0.03);
    }

    void theTreeRepeatsOnAnyThreads() {
        const Cloud cloud = makeCloud(40'000, 2, true);
        const auto compute = [&] {
            Points field;
            repel(cloud, {}, 1.2F).copyTo(field);
            return field;
        };
        QVERIFY(onThreads(1, compute) == onThreads(5, compute));
    }

    void aKeptFarFieldServesPointsThatMovedALittle() {
        const RepulsionLaw law{Falloff::Student, 0.01F};
        for (const std::size_t dimension : {2U, 3U, 4U}) {
            const Cloud before = makeCloud(3000, dimension);
            Cloud after = before;
            for (Random random(1); double& x : after.points.values()) x += 0.03 * random.normal();
            after.axes.assign(after.points);
            const Points expected = plainRepulsion(after, law);
            forEachSimdTarget([&](const std::string&) {
                RepulsionField repulsion;
                Axes field;
                repulsion.compute(before.axes, before.masses, law, 0.5F, field);
                const double staleError = errorQuantile(field, expected, 0.5);
                QVERIFY(repulsion.hasFarField());
                repulsion.updateNearField(after.axes, law, field);
                VERIFY_BELOW(errorQuantile(field, expected, 0.5), staleError / 10);
            });
        }
    }

    void restLengthsPushAndPull() {
        const SharedGraph graph = share(path(3));
        Axes at;
        at.reset(3, 2);
        at[0][1] = 1;
        at[0][2] = 6;
        const std::vector<float> rest(4, 2);
        Axes forces = at;
        attract({.offsets = graph->offsets(),
                 .targets = graph->targets(),
                 .strengths = {},
                 .restLengths = rest},
                at, 0, 3, forces);
        QVERIFY(forces[0][0] == -1 && forces[0][1] == 4 && forces[0][2] == -3);
    }

    void attractionMatchesItsTwinOnLongRows() {
        checkAttraction(generated(RmatOptions{.scale = 10}));
    }
    void attractionMatchesItsTwinOnShortRows() {
        checkAttraction(generated(RoadOptions{.vertices = 1000}));
    }
};

STRATA_SUITE(KernelsTest)
#include "kernels_test.moc"
