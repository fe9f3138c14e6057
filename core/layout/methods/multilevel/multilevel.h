#pragma once

#include <string>
#include <vector>

#include "core/hierarchy/coarsening.h"
#include "core/layout/method.h"

namespace strata {

/// How fast a ball grows while siblings share out their parent's room.
enum class BallSpeed {
    BySize,    ///< As size^(1/dimension), so that vertices end up evenly dense.
    Constant,  ///< As in the paper.
};

struct MultilevelOptions {
    std::string base = "forceatlas2";
    int localIterations = 30;
    int globalIterations = 0;
    int topIterations = 1000;
    Coarsener coarsener = CoarseningOptions{}.coarsener;
    double coarseningFactor = CoarseningOptions{}.factor;
    BallSpeed ballSpeed = BallSpeed::BySize;
    bool makeRoom = true;
};

/// Multilevel graph embedding (Quiring and Vassilevski, 2021). The base lays out the top level, and
/// then the members of each aggregate inside its ball, level after level. Without global
/// iterations that costs O(edges), and the balls nest without overlap.
Layout layOutByLevels(LayoutJob& job, const MultilevelOptions& options, const SolverFactory& base);

Method multilevelMethod(std::vector<std::string> baseNames);

}  // namespace strata
