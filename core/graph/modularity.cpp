#include "core/graph/modularity.h"

#include <algorithm>
#include <vector>

#include "core/support/space/geometry.h"

namespace strata {

double modularity(const GraphView& graph, std::span<const Vertex> labels, double resolution) {
    if (labels.empty()) return 0;
    std::vector<double> volumes(*std::ranges::max_element(labels) + std::size_t{1});
    double total = 0;
    double inner = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        const double volume = graph.volume(v);
        volumes[labels[v]] += volume;
        total += volume;
        inner += 2 * graph.loop(v);
        graph.forNeighbours(v,
                            [&](Vertex u, double w) { inner += labels[u] == labels[v] ? w : 0; });
    }
    if (total == 0) return 0;
    double expected = 0;
    for (const double volume : volumes) expected += square(volume / total);
    return inner / total - resolution * expected;
}

}  // namespace strata
