#include "core/metrics/stress.h"

#include "core/graph/distances.h"
#include "core/support/space/geometry.h"
#include "core/support/space/stress_sums.h"
#include "core/support/threads/parallel.h"

namespace strata {

Stress measureStress(const GraphView& graph, const Points& positions,
                     std::span<const Vertex> sources, const Progress& progress) {
    struct Search {
        ShortestPaths paths;
        std::vector<float> hops;
    };
    PerThread<Search> searches;
    const auto ratiosFrom = [&](std::size_t i) {
        progress.checkpoint();
        auto& [paths, hops] = searches.local();
        hops.resize(graph.vertexCount());
        paths.from(sources[i], graph, hops);
        StressSums ratios;
        for (const Vertex v : paths.reached().subspan(1)) {
            const double ratio = distance(positions[v], positions[sources[i]]) / hops[v];
            ratios += {1, ratio, square(ratio)};
        }
        return ratios;
    };
    const StressSums all = parallelSum(sources.size(), ratiosFrom, 2);
    return {all.stress(), 1 / all.bestScale()};
}

}  // namespace strata
