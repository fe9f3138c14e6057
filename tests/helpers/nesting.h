#pragma once

#include "core/layout/snapshot.h"
#include "core/support/space/geometry.h"

namespace strata::test {

/// The pairs of balls that overlap, by brute force.
inline std::size_t countOverlaps(const Balls& balls) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < balls.radii.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const double needed = (balls.radii[i] + balls.radii[j]) * (1 - 1e-9);
            count += distance(balls.centres[i], balls.centres[j]) >= needed ? 0 : 1;
        }
    }
    return count;
}

/// The balls that stick out of their grown parents, or have no size.
inline std::size_t countEscapes(const Snapshot& snapshot) {
    std::size_t count = 0;
    for (std::size_t level = 0; level < snapshot.hierarchy->topLevel(); ++level) {
        const Balls& balls = *snapshot.levels[level];
        const Balls& parents = *snapshot.levels[level + 1];
        for (Vertex v = 0; v < balls.radii.size(); ++v) {
            const Vertex parent = snapshot.hierarchy->partition(level).partOf(v);
            const double reach =
                distance(balls.centres[v], parents.centres[parent]) + balls.radii[v];
            const bool isHeld =
                level + 1 >= snapshot.grownLevels || reach <= parents.radii[parent] * (1 + 1e-9);
            count += balls.radii[v] > 0 && isHeld ? 0 : 1;
        }
    }
    return count;
}

}  // namespace strata::test
