#include "core/layout/methods/auto/descent.h"

#include <algorithm>
#include <cmath>

#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"

namespace strata {
namespace {

/// The springs' weighted length, which is low where strongly linked aggregates are neighbours.
double totalLength(const SpringTable& springs, const Points& positions) {
    double sum = 0;
    for (Vertex v = 0; v < springs.vertexCount(); ++v) {
        for (Arc arc = springs.offsets[v]; arc < springs.offsets[v + 1]; ++arc)
            sum += springs.strengths[arc] * distance(positions[v], positions[springs.targets[arc]]);
    }
    return sum;
}

/// Random points, each averaged with its neighbours `sweeps` times. That tends to the Laplacian's
/// eigenvectors, which have no twists for the forces to get caught in.
Points smoothedStart(const SpringTable& springs, std::size_t dimension, std::size_t sweeps,
                     Random random) {
    Points points(springs.vertexCount(), dimension);
    for (double& x : points.values()) x = random.normal();
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
        const Points before = points;
        for (Vertex v = 0; v < springs.vertexCount(); ++v) {
            for (Arc arc = springs.offsets[v]; arc < springs.offsets[v + 1]; ++arc)
                addScaled(points[v], springs.strengths[arc] / (springs.stiffnesses[v] + 1e-30),
                          before[springs.targets[arc]]);
        }
        centre(points);
        scale(points.values(), 1 / (spreadOf(points) + 1e-300));
    }
    for (double& x : points.values()) x += 0.05 * random.normal();
    return points;
}

void load(const Nesting& nesting, std::size_t tier, const Points& positions, ForceEngine& engine) {
    engine.reset(nesting[tier].count(), positions.columns());
    engine.positions().assign(positions);
    nesting.setMasses(tier, engine.masses());
}

}  // namespace

double usualMapSpread(Vertex count) {
    return 0.5 * std::sqrt(count);
}

Descent::Descent(const Task& task, bool isPlaced, ForceEngine& engine)
    : task_(task), tier_(task.nesting.top()) {
    findPulls();
    if (!isPlaced && task.homes != nullptr) {
        Points top = task.homes->on(tier_, spreadOfHomes());
        // Equal vectors have equal homes, and no force parts what coincides.
        for (Random random(task.seed); double& x : top.values()) x += 0.01 * random.normal();
        load(task.nesting, tier_, top, engine);
        return;
    }
    if (!isPlaced) {
        layOutTop(engine);
        return;
    }
    Points top;
    task.nesting.centroidsOn(tier_, 0, engine.positions()).copyTo(top);
    centre(top);
    if (const double spread = spreadOf(top); spread > 0)
        scale(top.values(), usualMapSpread(task.nesting[tier_].count()) / spread);
    load(task.nesting, tier_, top, engine);
}

double Descent::spreadOfHomes() const {
    return task_.constants.homeSpread * std::sqrt(task_.nesting[0].count()) / growthLeft();
}

void Descent::findPulls() {
    if (task_.homes != nullptr && tier_ > 0)
        pulls_ = task_.homes->pullsOn(tier_, spreadOfHomes(), task_.gravity);
}

void Descent::layOutTop(ForceEngine& engine) const {
    const Vertex count = task_.nesting[tier_].count();
    const std::size_t dimension = engine.positions().dimension();
    const int iterations = std::min(iterationsOn(tier_), 100);
    std::vector<Points> tries(std::clamp<std::size_t>(800 / count, 1, 12));
    for (std::size_t i = 0; i < tries.size(); ++i) {
        const Points start =
            smoothedStart(task_.springs[tier_], dimension, 4 + 2 * i, Random(task_.seed, 5, i));
        load(task_.nesting, tier_, start, engine);
        for (int index = 0; index < iterations; ++index)
            iterate(engine, shareOfSchedule(index, iterations));
        engine.positions().copyTo(tries[i]);
    }
    Points& best = *std::ranges::min_element(tries, {}, [&](const Points& positions) {
        return totalLength(task_.springs[tier_], positions);
    });
    if (dimension <= 3) turnToPrincipalAxes(best);
    load(task_.nesting, tier_, best, engine);
}

int Descent::iterationsOn(std::size_t tier) const {
    return budgetFor(task_.effort, task_.nesting[tier].count()).mapIterations / 2;
}

int Descent::iterationsLeft() const {
    int total = 0;
    for (std::size_t tier = 1; tier <= tier_; ++tier) total += iterationsOn(tier);
    return total - iteration_;
}

double Descent::growthBetween(std::size_t above, std::size_t below) const {
    const double ratio =
        static_cast<double>(task_.nesting[below].count()) / task_.nesting[above].count();
    return std::pow(ratio, task_.constants.growthPower);
}

Findings Descent::iterate(ForceEngine& engine, double share) const {
    const AutoConstants& constants = task_.constants;
    const Balance balance = coarseBalance(constants, engine.count(), task_.locality, share);
    Forces forces = balance.forces(task_.springs[tier_], constants.theta);
    forces.tethers.emplace(
        task_.nesting.tethers(tier_, engine.positions(), constants.coarseTether, task_.gravity));
    if (task_.homes != nullptr) forces.steady = &pulls_;
    if (task_.cells == nullptr) return engine.step(forces, balance.pace());
    task_.cells->addForces(tier_, task_.springs[tier_], engine.positions(), forces);
    const Findings found = engine.step(forces, balance.pace());
    task_.cells->confine(tier_, engine.positions());
    return found;
}

void Descent::goDown(ForceEngine& engine) {
    --tier_;
    iteration_ = 0;
    findPulls();
    engine.subdivide(task_.nesting[tier_].parents,
                     static_cast<float>(growthBetween(tier_ + 1, tier_)),
                     static_cast<float>(task_.constants.scatter), task_.seed);
    task_.nesting.setMasses(tier_, engine.masses());
}

Findings Descent::step(ForceEngine& engine) {
    if (iteration_ == iterationsOn(tier_)) goDown(engine);
    return iterate(engine, shareOfSchedule(iteration_++, iterationsOn(tier_)));
}

void Descent::finish(ForceEngine& engine) {
    while (tier_ > 0) goDown(engine);
}

}  // namespace strata
