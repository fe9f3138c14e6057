#include "core/api/strata.h"

#include "core/api/edge_list_of.h"
#include "core/layout/layout.h"

namespace strata::api {

std::vector<double> layOut(std::uint32_t vertexCount, std::span<const Edge> edges,
                           const Options& options) {
    const EdgeList list = edgeListOf(vertexCount, edges);
    const LayoutRequest request{options.method,
                                {options.settings.begin(), options.settings.end()},
                                options.dimension,
                                options.seed};
    const Points points = strata::layOut(std::make_shared<const Graph>(buildGraph(list)), request)
                              .snapshot.coordinates();
    return {points.values().begin(), points.values().end()};
}

}  // namespace strata::api
