#include "tests/helpers/graphs.h"

#include <algorithm>
#include <cmath>

namespace strata::test {

SharedGraph share(const EdgeList& list) {
    return std::make_shared<const Graph>(buildGraph(list));
}

EdgeList path(Vertex vertices) {
    return generate(GridOptions{1, vertices}).list;
}

EdgeList cycle(Vertex vertices) {
    EdgeList list = path(vertices);
    list.edges.push_back({0, vertices - 1});
    return list;
}

EdgeList star(Vertex leaves) {
    EdgeList list{leaves + 1};
    for (Vertex v = 1; v <= leaves; ++v) list.edges.push_back({0, v});
    return list;
}

EdgeList complete(Vertex vertices) {
    EdgeList list{vertices};
    for (Vertex u = 0; u < vertices; ++u) {
        for (Vertex v = 0; v < u; ++v) list.edges.push_back({u, v});
    }
    return list;
}

EdgeList together(const std::vector<EdgeList>& parts) {
    EdgeList all;
    for (const EdgeList& part : parts) {
        for (const auto [u, v] : part.edges)
            all.edges.push_back({all.vertexCount + u, all.vertexCount + v});
        all.vertexCount += part.vertexCount;
    }
    return all;
}

EdgeList weighted(EdgeList list, double spread, Seed seed) {
    Random random(seed);
    list.weights.resize(list.edges.size());
    for (double& weight : list.weights) weight = std::pow(spread, random.uniform(-1, 1));
    return list;
}

EdgeList arbitraryList(Seed seed, Vertex mostVertices) {
    Random random(seed);
    EdgeList list{random.below(mostVertices + 1)};
    list.edges.resize(random.below(4 * list.vertexCount));
    for (Edge& edge : list.edges)
        edge = {random.below(list.vertexCount), random.below(list.vertexCount)};
    return random.below(2) == 0 ? list : weighted(list, 100, seed);
}

const std::vector<NamedGraph>& zoo() {
    static const std::vector<NamedGraph> all{
        {"empty", share({})},
        {"one vertex", share({1})},
        {"one edge", share(path(2))},
        {"edgeless", share({40})},
        {"self-looped", share({3, {{0, 0}, {0, 1}, {2, 2}}})},
        {"disconnected",
         share(together({cycle(60), {3}, star(30), path(2), complete(3), path(2)}))},
        {"star", share(star(220))},
        {"complete", share(complete(30))},
        {"path", share(path(120))},
        {"weighted", share(weighted(generate(GridOptions{9, 9}).list, 10))},
        {"wildly weighted", share(weighted(generate(GridOptions{9, 9}).list, 1e40))},
        {"grid", generated(GridOptions{12, 15})},
        {"road", generated(RoadOptions{.vertices = 250})},
        {"sbm", generated(BlockModelOptions{.vertices = 160, .blocks = 4})},
        {"grid-cluster", generated(GridClusterOptions{.clusterSize = 16, .inner = 0.5})},
        {"watts-strogatz", generated(WattsStrogatzOptions{.vertices = 150})},
        {"sierpinski3d", generated(SierpinskiOptions{3})},
        {"rmat", generated(RmatOptions{.scale = 8, .edgeFactor = 2})},
        {"powerlaw", generated(PowerLawOptions{.vertices = 250, .degree = 4})},
    };
    return all;
}

Points randomPoints(std::size_t count, std::size_t dimension, Seed seed) {
    Points points(count, dimension);
    Random random(seed);
    for (double& coordinate : points.values()) coordinate = random.uniform(-100, 100);
    return points;
}

bool allFinite(const Points& points) {
    return std::ranges::all_of(points.values(), [](double x) { return std::isfinite(x); });
}

}  // namespace strata::test
