#pragma once

#include <algorithm>

#include "core/api/strata.h"
#include "core/graph/edge_list.h"

namespace strata::api {

/// The list has no weights if all are 1.
inline EdgeList edgeListOf(std::uint32_t vertexCount, std::span<const Edge> edges) {
    EdgeList list{vertexCount};
    const bool isWeighted =
        std::ranges::any_of(edges, [](const Edge& edge) { return edge.weight != 1; });
    for (const Edge& edge : edges) {
        list.edges.push_back({edge.from, edge.to});
        if (isWeighted) list.weights.push_back(edge.weight);
    }
    return list;
}

}  // namespace strata::api
