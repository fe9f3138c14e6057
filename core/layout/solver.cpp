#include "core/layout/solver.h"

#include "core/support/geometry.h"

namespace strata {

void readStart(const Problem& problem, Points& positions) {
    if (problem.start != nullptr) {
        positions = *problem.start;
        return;
    }
    positions.reset(problem.graph.vertexCount(), problem.dimension);
    for (Vertex v = 0; v < problem.graph.vertexCount(); ++v) {
        Random random(problem.seed, 0, v);
        randomInBall(random, positions[v]);
    }
}

}  // namespace strata
