#include "core/api/strata.h"

#include <algorithm>

#include "core/graph/edge_list.h"
#include "core/layout/layout.h"

namespace strata::api {

std::vector<double> layOut(std::uint32_t vertexCount, std::span<const Edge> edges,
                           const Options& options) {
    EdgeList list{vertexCount};
    const bool isWeighted =
        std::ranges::any_of(edges, [](const Edge& edge) { return edge.weight != 1; });
    for (const Edge& edge : edges) {
        list.edges.push_back({edge.from, edge.to});
        if (isWeighted) list.weights.push_back(edge.weight);
    }
    const LayoutRequest request{options.method,
                                {options.settings.begin(), options.settings.end()},
                                options.dimension,
                                options.seed};
    const Points points = strata::layOut(std::make_shared<const Graph>(buildGraph(list)), request)
                              .snapshot.coordinates();
    return {points.values().begin(), points.values().end()};
}

}  // namespace strata::api
