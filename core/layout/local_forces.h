#pragma once

#include "core/graph/graph.h"
#include "core/kernels/attraction.h"

namespace strata {

/// Sets the forces from `begin` to `end` to the springs' pull and `repulsion` times the field, and
/// the row after the last axis to the stiffnesses that Momentum divides by. With no repulsion, the
/// field is not read.
template <class Stiffness>
void setLocalForces(const Springs& springs, const Stiffness& stiffnessOf, float repulsion,
                    const Axes& field, const Axes& positions, Vertex begin, Vertex end,
                    Axes& forces) {
    const std::size_t dimension = positions.dimension();
    attract(springs, positions, begin, end, forces);
    for (Vertex v = begin; v < end; ++v) forces[dimension][v] = stiffnessOf(v) + 1e-3F;
    for (std::size_t axis = 0; axis < dimension && repulsion > 0; ++axis) {
        for (Vertex v = begin; v < end; ++v) forces[axis][v] += repulsion * field[axis][v];
    }
}

}  // namespace strata
