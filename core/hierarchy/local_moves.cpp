#include "core/hierarchy/local_moves.h"

#include <utility>
#include <vector>

#include "core/hierarchy/matching.h"
#include "core/support/threads/parallel.h"

namespace strata {

std::size_t moveBetweenAggregates(const GraphView& graph, std::span<Vertex> labels,
                                  Vertex aggregates, Vertex mostMembers) {
    const MergeGain gain(graph);
    std::vector<double> volumes(aggregates);
    std::vector<Vertex> sizes(aggregates);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        volumes[labels[v]] += gain.volume(v);
        ++sizes[labels[v]];
    }

    PerThread<std::vector<double>> weightsTo;
    const auto bestAggregate = [&](Vertex v) {
        std::vector<double>& weights = weightsTo.local();
        weights.resize(aggregates);
        graph.forNeighbours(v, [&](Vertex u, double weight) { weights[labels[u]] += weight; });
        Vertex best = labels[v];
        const double staying = std::exchange(weights[best], 0);
        double bestGain = gain.ofVolumes(gain.volume(v), volumes[best] - gain.volume(v), staying);
        for (const Vertex u : graph.neighbours(v)) {
            const double weight = std::exchange(weights[labels[u]], 0);
            if (weight <= staying) continue;  // a move only to even out volumes mends nothing
            const double moving = gain.ofVolumes(gain.volume(v), volumes[labels[u]], weight);
            if (moving > bestGain) std::tie(best, bestGain) = std::pair(labels[u], moving);
        }
        return best;
    };

    // Neighbours that choose at once can swap places, so a third of the vertices choose at a time.
    constexpr Vertex turns = 3;
    std::vector<Vertex> proposals(graph.vertexCount() / turns + 1);
    std::size_t moved = 0;
    for (Vertex turn = 0; turn < turns; ++turn) {
        const Vertex count = (graph.vertexCount() + turns - 1 - turn) / turns;
        parallelFor(
            count, [&](Vertex i) { proposals[i] = bestAggregate(turn + turns * i); }, 512);
        for (Vertex i = 0; i < count; ++i) {
            const Vertex v = turn + turns * i;
            const Vertex from = labels[v];
            const Vertex to = proposals[i];
            if (to == from || sizes[from] == 1 || sizes[to] >= mostMembers) continue;
            labels[v] = to;
            volumes[from] -= gain.volume(v);
            volumes[to] += gain.volume(v);
            --sizes[from];
            ++sizes[to];
            ++moved;
        }
    }
    return moved;
}

}  // namespace strata
