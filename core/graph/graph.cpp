#include "core/graph/graph.h"

#include <algorithm>
#include <utility>

#include "core/support/threads/parallel.h"

namespace strata {

double GraphView::volume(Vertex v) const {
    double sum = 2 * loop(v);
    if (!isWeighted()) return sum + degree(v);
    forNeighbours(v, [&](Vertex, double weight) { sum += weight; });
    return sum;
}

Arc GraphView::arcBetween(Vertex from, Vertex to) const {
    const std::span<const Vertex> row = neighbours(from);
    return offsets_[from] + static_cast<Arc>(std::ranges::lower_bound(row, to) - row.begin());
}

double GraphView::totalWeight() const {
    if (!isWeighted()) return static_cast<double>(edgeCount());
    return parallelSum(
               arcCount(), [&](Arc arc) { return weights_[arc]; }, 1U << 16U) /
           2;
}

double GraphView::meanWeight() const {
    return edgeCount() == 0 ? 1 : totalWeight() / static_cast<double>(edgeCount());
}

Graph::Graph(Adjacency arrays) : arrays_(std::move(arrays)) {
    static_cast<GraphView&>(*this) = GraphView(arrays_);
}

}  // namespace strata
