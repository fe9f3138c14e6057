#pragma once

#include <memory>

#include "core/layout/method.h"
#include "core/layout/solver.h"

namespace strata {

enum class ForceLaw {
    Gephi,  ///< Repulsion falls as 1/d, and mass counts a vertex's edges.
    Paper,  ///< Repulsion falls as 1/d^2, and mass adds up their weights.
};

struct ForceAtlas2Options {
    int iterations = 2000;
    ForceLaw law = ForceLaw::Gephi;
    double scaling = 2;
    double gravity = 1;
    bool strongGravity = false;
    bool linLog = false;
    bool dissuadeHubs = false;
    bool preventOverlap = false;
    double vertexRadius = 5;
    double weightInfluence = 1;
    double tolerance = 1;
    double orientation = 1;
    double theta = 1.2;
    double settle = 0.001;
};

/// ForceAtlas2 (Jacomy, Venturini, Heymann and Bastian, 2014): springs along the edges, repulsion
/// between all pairs, gravity, and a speed that adapts. With anchors it is the semi-local method of
/// Quiring and Vassilevski (2021, section 4.3). An iteration costs O(edges + n log n), and its
/// convergence value is sqrt(sum of squared forces).
std::unique_ptr<Solver> makeForceAtlas2(const ForceAtlas2Options& options = {});

Method forceAtlas2Method();

}  // namespace strata
