#include "core/graph/distances.h"

#include <algorithm>
#include <functional>

namespace strata {

void ShortestPaths::from(Vertex source, const GraphView& graph, std::span<float> distances,
                         std::span<const float> lengths) {
    std::ranges::fill(distances, unreachable);
    distances[source] = 0;
    order_.resize(graph.vertexCount() + std::size_t{1});  // byHops() writes one beyond
    if (lengths.empty()) {
        byHops(source, graph, distances);
    } else {
        byLengths(source, graph, distances, lengths);
    }
}

void ShortestPaths::byHops(Vertex source, const GraphView& graph, std::span<float> distances) {
    order_[0] = source;
    std::size_t count = 1;
    for (std::size_t next = 0; next < count && count < graph.vertexCount(); ++next) {
        const float hops = distances[order_[next]] + 1;
        for (const Vertex neighbour : graph.neighbours(order_[next])) {
            // Without a branch, which on a road would be mispredicted half of the time.
            const float known = distances[neighbour];
            distances[neighbour] = std::min(known, hops);
            order_[count] = neighbour;
            count += known >= unreachable ? 1 : 0;
        }
    }
    reachedCount_ = count;
}

void ShortestPaths::byLengths(Vertex source, const GraphView& graph, std::span<float> distances,
                              std::span<const float> lengths) {
    reachedCount_ = 0;
    heap_.assign(1, {0.0F, source});
    while (!heap_.empty()) {
        std::ranges::pop_heap(heap_, std::greater{});
        const auto [distance, v] = heap_.back();
        heap_.pop_back();
        if (distance > distances[v]) continue;
        order_[reachedCount_++] = v;
        for (Arc arc = graph.offsets()[v]; arc < graph.offsets()[v + 1]; ++arc) {
            const Vertex neighbour = graph.targets()[arc];
            if (distance + lengths[arc] >= distances[neighbour]) continue;
            distances[neighbour] = distance + lengths[arc];
            heap_.emplace_back(distances[neighbour], neighbour);
            std::ranges::push_heap(heap_, std::greater{});
        }
    }
}

}  // namespace strata
