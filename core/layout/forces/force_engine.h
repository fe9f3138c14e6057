#pragma once

#include <optional>

#include "core/kernels/attraction.h"
#include "core/kernels/pivot_pull.h"
#include "core/kernels/repulsion.h"
#include "core/layout/forces/momentum.h"
#include "core/support/random.h"

namespace strata {

/// Linear springs that draw the members of each aggregate to one place.
struct Tethers {
    std::span<const Vertex> aggregates;  ///< For each vertex.
    /// For each aggregate, its place times its strength, and then that strength.
    const Axes& anchors;
};

/// The forces of one iteration. Those that are left out do not act.
struct Forces {
    Springs springs;
    /// For each vertex, the sum of its springs' strengths. Empty if every spring has strength 1.
    std::span<const float> stiffnesses{};
    float addedStiffness = 0;  ///< For a repulsion that is stiff enough to matter.

    float repulsion = 0;  ///< The factor on the push between two unit masses.
    RepulsionLaw law{};
    float theta = 1;  ///< As in RepulsionField.
    /// For how many iterations one far field may serve. It changes slowly, unlike the near field.
    int farFieldIterations = 1;

    std::optional<PivotSprings> pivots{};
    std::optional<Tethers> tethers{};
    const Axes* steady = nullptr;  ///< A force on each vertex that no position changes.
};

/// What one iteration finds.
struct Findings {
    StressSums stress;  ///< Of the pivot springs.
    double squaredSteps = 0;

    Findings& operator+=(const Findings& other) {
        stress += other.stress;
        squaredSteps += other.squaredSteps;
        return *this;
    }
};

/// Moves vertices with masses under springs, repulsion, pivots and tethers. An iteration is
/// O(springs + n (pivots + log n)). It keeps its memory from one reset to the next.
class ForceEngine {
public:
    /// All at rest at the origin, with unit masses. `pinned` must last until the next reset.
    void reset(Vertex count, std::size_t dimension, std::span<const std::uint8_t> pinned = {});

    /// Goes down a level: each new vertex starts at rest, within `scatter` of its parent's position
    /// times `growth`.
    void subdivide(std::span<const Vertex> parents, float growth, float scatter, Seed seed);

    Vertex count() const { return static_cast<Vertex>(positions_.count()); }
    Axes& positions() { return positions_; }
    const Axes& positions() const { return positions_; }
    /// Positive. Repulsion and tethers act in proportion to them.
    std::span<float> masses() { return masses_; }

    void scale(double factor);
    /// The sum over the vertices of force times position, without the pivots. It is positive if the
    /// layout wants to grow.
    double virial(const Forces& forces);
    Findings step(const Forces& forces, const Momentum::Pace& pace);

private:
    void findRepulsion(const Forces& forces);
    void setLocalForces(const Forces& forces, Vertex begin, Vertex end);
    void addTethers(const Tethers& tethers, Vertex begin, Vertex end);

    RepulsionField repulsion_;
    int iteration_ = 0;    ///< Of those with repulsion, since the reset.
    int farFieldEnd_ = 0;  ///< The iteration that needs a new far field.
    Momentum momentum_;
    AlignedVector<float> masses_;
    Axes positions_;
    Axes moved_;
    Axes sums_;  ///< The forces, and after the last axis the stiffnesses.
    Axes field_;
};

}  // namespace strata
