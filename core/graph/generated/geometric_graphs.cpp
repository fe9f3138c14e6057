#include "core/graph/generated/geometric_graphs.h"

#include <cmath>

#include "core/support/memory.h"
#include "core/support/space/nearest_points.h"

namespace strata {

EdgeList radiusGraph(const Points& points, double radius, const Progress& progress) {
    EdgeList list{static_cast<Vertex>(points.rows())};
    if (points.empty()) return list;
    const NearestPoints tree(points);
    double expected = 0;
    const Vertex stride = list.vertexCount / 100 + 1;
    for (Vertex v = 0; v < list.vertexCount; v += stride)
        expected += stride * static_cast<double>(tree.within(v, radius).size()) / 2;
    requireMemory(48 * expected, "this graph of points", "use a smaller radius");
    for (Vertex v = 0; v < list.vertexCount; ++v) {
        progress.checkpoint();
        for (const Vertex u : tree.within(v, radius)) {
            if (v < u) list.edges.push_back({v, u});
        }
    }
    return list;
}

EdgeList correlationGraph(const Matrix<double>& correlations, double gamma, double threshold) {
    EdgeList list{static_cast<Vertex>(correlations.rows())};
    for (Vertex v = 0; v < list.vertexCount; ++v) {
        for (Vertex u = 0; u < v; ++u) {
            const double weight = std::pow((correlations[v][u] + 1) / 2, gamma);
            if (!(correlations[v][u] >= threshold && weight > 0)) continue;
            list.edges.push_back({u, v});
            list.weights.push_back(weight);
        }
    }
    return list;
}

}  // namespace strata
