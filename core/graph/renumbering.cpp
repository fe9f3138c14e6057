#include "core/graph/renumbering.h"

#include <bit>
#include <numeric>

#include "core/support/threads/parallel.h"
#include "core/support/threads/radix_sort.h"

namespace strata {

std::vector<Vertex> orderByKeys(Vertex count, std::span<const Vertex> keys) {
    AlignedVector<std::uint64_t> words(count);
    parallelFor(count,
                [&](Vertex v) { words[v] = std::uint64_t{keys.empty() ? 0 : keys[v]} << 32U | v; });
    if (!keys.empty())
        RadixSorter().sortByHighHalf(words,
                                     static_cast<unsigned>(std::bit_width(std::ranges::max(keys))));
    std::vector<Vertex> order(count);
    parallelFor(count, [&](Vertex i) { order[i] = static_cast<Vertex>(words[i]); });
    return order;
}

Graph renumbered(const GraphView& graph, std::span<const Vertex> order) {
    const Vertex count = graph.vertexCount();
    AlignedVector<Vertex> numbers(count);
    Adjacency arrays;
    arrays.offsets.resize(count + Arc{1});
    parallelFor(count, [&](Vertex v) {
        numbers[order[v]] = v;
        arrays.offsets[v + 1] = graph.degree(order[v]);
    });
    std::partial_sum(arrays.offsets.begin(), arrays.offsets.end(), arrays.offsets.begin());
    arrays.targets.resize(graph.arcCount());
    parallelFor(count, [&](Vertex v) {
        Arc arc = arrays.offsets[v];
        for (const Vertex u : graph.neighbours(order[v])) arrays.targets[arc++] = numbers[u];
    });
    return Graph(std::move(arrays));
}

}  // namespace strata
