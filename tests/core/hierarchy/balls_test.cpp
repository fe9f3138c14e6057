#include "core/hierarchy/packing.h"
#include "core/hierarchy/sibling_balls.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/nesting.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

void fillAtRandom(SiblingBalls& family, std::size_t count, std::size_t dimension, Seed seed) {
    family.reset(count, dimension);
    family.centres() = randomPoints(count, dimension, seed);
    Random random(seed, 1);
    for (double& speed : family.speeds()) speed = random.uniform(1, 5);
}

/// The simulation taken literally: time creeps on, and whichever balls touch stop.
std::vector<double> growSlowly(const Points& centres, std::span<const double> speeds) {
    std::vector<double> radii(speeds.size());
    std::vector<bool> stopped(speeds.size());
    while (std::ranges::count(stopped, false) > 0) {
        for (std::size_t i = 0; i < radii.size(); ++i)
            radii[i] += stopped[i] ? 0 : 0.002 * speeds[i];
        for (std::size_t i = 0; i < radii.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (radii[i] + radii[j] >= distance(centres[i], centres[j]))
                    stopped[i] = stopped[j] = true;
            }
        }
    }
    return radii;
}

}  // namespace

class BallsTest : public QObject {
    Q_OBJECT

private slots:
    void expansionMatchesTheSlowSimulation() {
        QVERIFY(holdsForAnySeed(15, [](Seed seed) {
            SiblingBalls family;
            fillAtRandom(family, 2 + seed % 9, 2 + seed / 9 % 2, seed);
            const std::vector<double> expected = growSlowly(family.centres(), family.speeds());
            family.expand();
            return distance(family.balls().radii, expected) < 0.1;
        }));
    }

    void familiesOfAnySizeFitWithoutOverlap() {
        QVERIFY(holdsForAnySeed(40, [](Seed seed) {
            Random random(seed);
            SiblingBalls family;
            const std::size_t dimension = 1 + random.below(4);
            fillAtRandom(family, 1 + random.below(500), dimension, seed);
            if (random.below(4) == 0) scale(family.centres().values(), 0);
            if (random.below(2) == 0) family.makeRoom(Packing::Tight);
            family.expand();
            const std::vector<double> parent(dimension, 7);
            family.fitInto(parent, 2);
            const Balls& balls = family.balls();
            for (std::size_t i = 0; i < balls.radii.size(); ++i) {
                if (!(balls.radii[i] > 0 &&
                      distance(balls.centres[i], parent) + balls.radii[i] <= 2))
                    return false;
            }
            return countOverlaps(balls) == 0;
        }));
    }

    void makingRoomFillsTheParent() {
        SiblingBalls family;
        fillAtRandom(family, 30, 2, 5);
        family.makeRoom(Packing::Tight);
        family.expand();
        family.fitInto(std::vector<double>(2), 1);
        VERIFY_ABOVE(square(norm(family.balls().radii)), 0.55);
    }

    void packedBallsAreApartAndCompact() {
        QVERIFY(holdsForAnySeed(40, [](Seed seed) {
            Random random(seed);
            Balls balls(1 + random.below(300), 2);
            const double variety = random.uniform(0, 4);
            for (double& radius : balls.radii)
                radius = std::exp(variety * square(random.uniform()));
            balls.centres = packBalls(balls.radii, 2);
            std::vector<double> middle(2);
            return countOverlaps(balls) == 0 &&
                   enclose(balls.centres, balls.radii, middle) < 2 * norm(balls.radii);
        }));
    }
};

STRATA_SUITE(BallsTest)
#include "balls_test.moc"
