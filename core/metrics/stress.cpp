#include "core/metrics/stress.h"

#include "core/graph/distances.h"
#include "core/support/geometry.h"
#include "core/support/parallel.h"

namespace strata {
namespace {

/// Sums over the ratios of drawn distance to hops.
struct Ratios {
    double count = 0;
    double sum = 0;
    double squares = 0;

    Ratios& operator+=(const Ratios& other) {
        count += other.count;
        sum += other.sum;
        squares += other.squares;
        return *this;
    }
};

}  // namespace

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
        Ratios ratios;
        for (const Vertex v : paths.reached().subspan(1)) {
            const double ratio = distance(positions[v], positions[sources[i]]) / hops[v];
            ratios += {1, ratio, square(ratio)};
        }
        return ratios;
    };
    const Ratios all = parallelSum(sources.size(), ratiosFrom, 2);
    if (all.squares == 0) return {.value = all.count > 0 ? 1.0 : 0.0};
    return {std::max(0.0, 1 - square(all.sum) / (all.squares * all.count)), all.squares / all.sum};
}

}  // namespace strata
