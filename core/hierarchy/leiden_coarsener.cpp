#include <algorithm>
#include <cmath>

#include "core/graph/igraph_adaptor.h"
#include "core/hierarchy/coarseners.h"

namespace strata {

Coarsened coarsenByLeiden(const CoarseningStep& step) {
    // The number of communities grows with the resolution, roughly as a power of it. Each try
    // corrects the last by its miss.
    constexpr int mostTries = 6;
    const double tolerableMiss = std::log(1.3);
    const Vertex count = step.graph.vertexCount();
    const double floor = connectedComponents(step.graph).partCount() - 1.0;
    const double wanted = step.target - floor;
    double resolution = wanted / 10;
    Partition best;
    double bestMiss = std::log((count - floor) / wanted);  // the miss of doing nothing
    for (int attempt = 0; attempt < mostTries; ++attempt) {
        Partition found(igraph::leiden({step.graph, step.seed, step.progress}, resolution));
        const double miss = std::log((found.partCount() - floor) / wanted);
        resolution *= std::exp(-miss);
        if (std::abs(miss) < bestMiss && found.partCount() < count) {
            bestMiss = std::abs(miss);
            best = std::move(found);
        }
        if (bestMiss < tolerableMiss && best.partCount() > 0) break;
    }
    // Stars and cliques have no communities at any resolution: all or nothing merges.
    if (best.partCount() == 0 || bestMiss > std::log(3.0)) return coarsenByMatching(step);
    Graph coarse = contract(step.graph, best);
    return {std::move(best), std::move(coarse)};
}

}  // namespace strata
