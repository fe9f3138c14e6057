#include "core/graph/renumbering.h"

#include "core/support/parallel.h"

namespace strata {

Renumbered renumberByBreadth(const GraphView& graph) {
    Renumbered result;
    Adjacency& arrays = result.arrays;
    std::vector<Vertex>& original = result.original;
    const Vertex count = graph.vertexCount();
    std::vector<Vertex> numbers(count, noVertex);
    original.reserve(count);
    arrays.offsets.reserve(count + 1);
    const auto discover = [&](Vertex v) {
        if (numbers[v] != noVertex) return;
        numbers[v] = static_cast<Vertex>(original.size());
        original.push_back(v);
        arrays.offsets.push_back(arrays.offsets.back() + graph.degree(v));
    };
    for (Vertex root = 0, next = 0; root < count; ++root) {
        for (discover(root); next < original.size(); ++next) {
            for (const Vertex u : graph.neighbours(original[next])) discover(u);
        }
    }
    arrays.targets.resize(graph.arcCount());
    arrays.weights.resize(graph.isWeighted() ? graph.arcCount() : 0);
    parallelFor(count, [&](Vertex v) {
        Arc arc = arrays.offsets[v];
        graph.forNeighbours(original[v], [&](Vertex u, double weight) {
            if (graph.isWeighted()) arrays.weights[arc] = weight;
            arrays.targets[arc++] = numbers[u];
        });
    });
    return result;
}

}  // namespace strata
