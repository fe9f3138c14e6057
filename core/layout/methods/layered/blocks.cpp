#include "core/layout/methods/layered/blocks.h"

#include <algorithm>

namespace strata {

BlockGraph::BlockGraph(const GraphView& graph, std::span<const Vertex> layers)
    : vertexCount(graph.vertexCount()) {
    for (Vertex v = 0; v < vertexCount; ++v) {
        blocks.push_back({layers[v], layers[v], v});
        layerCount = std::max(layerCount, layers[v] + 1);
    }
    std::vector<Edge> edges;
    edges.reserve(graph.edgeCount());
    graph.forEdges([&](Vertex u, Vertex v, double) {
        edges.push_back(layers[u] < layers[v] ? Edge{u, v} : Edge{v, u});
    });

    const auto isLong = [&](Edge edge) { return layers[edge.to] > layers[edge.from] + 1; };
    std::vector<Vertex> leaving(vertexCount);
    std::vector<Vertex> arriving(vertexCount);
    for (const Edge edge : edges) {
        if (isLong(edge)) ++leaving[edge.from], ++arriving[edge.to];
    }
    for (const Edge edge : edges) {
        const Vertex top = layers[edge.from] + 1;
        const Vertex bottom = layers[edge.to] - 1;
        segments.push_back(isLong(edge) ? size() : noVertex);
        if (!isLong(edge)) {
            links.push_back({edge.from, edge.to, bottom});
            continue;
        }
        links.insert(links.end(), {{edge.from, size(), top - 1}, {size(), edge.to, bottom}});
        const bool isAbove = arriving[edge.to] >= leaving[edge.from];
        blocks.push_back({top, bottom, isAbove ? edge.to : edge.from, isAbove});
    }
    std::ranges::stable_sort(links, {}, &Link::gap);
    linksAt = Incidence(size(), links, &Link::upper, &Link::lower);
}

}  // namespace strata
