#include "core/layout/forces/force_engine.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Long blocks let the processor fetch ahead, and many of them keep the threads even.
std::size_t blockSizeFor(Vertex count) {
    return std::clamp<std::size_t>(std::bit_floor(count / 32), 1024, 8192);
}

}  // namespace

void ForceEngine::reset(Vertex count, std::size_t dimension, std::span<const std::uint8_t> pinned) {
    positions_.reset(count, dimension);
    moved_.reset(count, dimension);
    sums_.reset(count, dimension + 1);
    masses_.assign(count, 1);
    momentum_.reset(count, dimension, pinned);
    iteration_ = farFieldEnd_ = 0;
}

void ForceEngine::subdivide(std::span<const Vertex> parents, float growth, float scatter,
                            Seed seed) {
    const Axes above = positions_;
    reset(static_cast<Vertex>(parents.size()), above.dimension());
    parallelFor(count(), [&](Vertex v) {
        Random random(seed, count(), v);
        for (std::size_t axis = 0; axis < above.dimension(); ++axis)
            positions_[axis][v] = growth * above[axis][parents[v]] +
                                  scatter * static_cast<float>(random.uniform(-1, 1));
    });
}

void ForceEngine::scale(double factor) {
    farFieldEnd_ = iteration_;
    parallelFor(count(), [&](Vertex v) {
        for (std::size_t axis = 0; axis < positions_.dimension(); ++axis)
            positions_[axis][v] *= static_cast<float>(factor);
    });
}

void ForceEngine::findRepulsion(const Forces& forces) {
    if (forces.repulsion == 0) return;
    if (iteration_ < farFieldEnd_ && repulsion_.hasFarField()) {
        repulsion_.updateNearField(positions_, forces.law, field_);
    } else {
        repulsion_.compute(positions_, masses_, forces.law, forces.theta, field_);
        // Just after a start, the vertices change their neighbours fastest.
        farFieldEnd_ = iteration_ + std::min(forces.farFieldIterations, 1 + iteration_ / 5);
    }
    ++iteration_;
}

void ForceEngine::setLocalForces(const Forces& forces, Vertex begin, Vertex end) {
    attract(forces.springs, positions_, begin, end, sums_);
    const std::size_t dimension = positions_.dimension();
    const float least = forces.addedStiffness + 1e-3F;
    const std::span<const Arc> offsets = forces.springs.offsets;
    for (std::size_t v = begin; v < end; ++v) {
        sums_[dimension][v] =
            least + (forces.stiffnesses.empty() ? static_cast<float>(offsets[v + 1] - offsets[v])
                                                : forces.stiffnesses[v]);
    }
    for (std::size_t axis = 0; axis < dimension && forces.steady != nullptr; ++axis) {
        for (std::size_t v = begin; v < end; ++v) sums_[axis][v] += (*forces.steady)[axis][v];
    }
    const float repulsion = forces.repulsion;
    for (std::size_t axis = 0; axis < dimension && repulsion > 0; ++axis) {
        for (std::size_t v = begin; v < end; ++v)
            sums_[axis][v] += repulsion * masses_[v] * field_[axis][v];
    }
}

void ForceEngine::addTethers(const Tethers& tethers, Vertex begin, Vertex end) {
    withDimension(positions_.dimension(), [&](auto dimension) {
        for (std::size_t v = begin; v < end; ++v) {
            const Vertex aggregate = tethers.aggregates[v];
            const float mass = masses_[v];
            const float strength = tethers.anchors[dimension][aggregate];
            for (std::size_t axis = 0; axis < dimension; ++axis)
                sums_[axis][v] +=
                    mass * (tethers.anchors[axis][aggregate] - strength * positions_[axis][v]);
            sums_[dimension][v] += mass * strength;
        }
    });
}

double ForceEngine::virial(const Forces& forces) {
    if (forces.repulsion > 0)
        repulsion_.compute(positions_, masses_, forces.law, forces.theta, field_);
    return sumOverBlocks(count(), blockSizeFor(count()), [&](Vertex begin, Vertex end) {
        setLocalForces(forces, begin, end);
        if (forces.tethers) addTethers(*forces.tethers, begin, end);
        double sum = 0;
        for (std::size_t axis = 0; axis < positions_.dimension(); ++axis) {
            // Positions are relative to vertex 0, since the forces do not sum to exactly 0.
            for (Vertex v = begin; v < end; ++v)
                sum += sums_[axis][v] * (positions_[axis][v] - positions_[axis][0]);
        }
        return sum;
    });
}

Findings ForceEngine::step(const Forces& forces, const Momentum::Pace& pace) {
    findRepulsion(forces);
    const Findings found =
        sumOverBlocks(count(), blockSizeFor(count()), [&](Vertex begin, Vertex end) {
            Findings block;
            setLocalForces(forces, begin, end);
            if (forces.tethers) addTethers(*forces.tethers, begin, end);
            if (forces.pivots)
                block.stress = pullTowardsPivots(*forces.pivots, positions_, begin, end, sums_);
            block.squaredSteps = momentum_.step(positions_, sums_, pace, begin, end, moved_);
            return block;
        });
    std::swap(positions_, moved_);
    return found;
}

}  // namespace strata
