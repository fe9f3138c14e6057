#include "core/hierarchy/balls.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {

Balls ballsAroundVertices(const GraphView& graph, Points positions) {
    const Vertex count = graph.vertexCount();
    Balls balls;
    balls.centres = std::move(positions);
    balls.radii.resize(count);
    constexpr double shareOfEdge = 0.3;
    const double sum = parallelSum(count, [&](Vertex v) {
        double shortest = HUGE_VAL;
        for (const Vertex u : graph.neighbours(v)) {
            const double length = squaredDistance(balls.centres[u], balls.centres[v]);
            if (length > 0) shortest = std::min(shortest, length);
        }
        return balls.radii[v] = std::isfinite(shortest) ? shareOfEdge * std::sqrt(shortest) : 0;
    });

    // No ball may take more than an even share of the picture, however long its edges are.
    const double spread = spreadOf(balls.centres);
    const double evenShare = spread > 0 ? 0.5 * spread / std::sqrt(count) : 1;
    const auto sized = static_cast<double>(count - std::ranges::count(balls.radii, 0.0));
    const double typical = sized > 0 ? sum / sized : evenShare;
    parallelFor(count, [&](Vertex v) {
        balls.radii[v] = std::min(balls.radii[v] > 0 ? balls.radii[v] : typical, evenShare);
    });
    return balls;
}

Balls ballsAroundMembers(const Balls& members, const Partition& partition) {
    const std::size_t dimension = members.centres.columns();
    Balls parents(partition.partCount(), dimension);
    parallelBlocks(partition.partCount(), 128, [&](Vertex begin, Vertex end) {
        Balls family;
        for (Vertex part = begin; part < end; ++part) {
            family.centres.reset(partition.sizeOf(part), dimension);
            family.radii.clear();
            for (const Vertex member : partition.members(part)) {
                copyPoint(members.centres[member], family.centres[family.radii.size()]);
                family.radii.push_back(members.radii[member]);
            }
            parents.radii[part] = enclose(family.centres, family.radii, parents.centres[part]);
        }
    });
    return parents;
}

Balls ballsBySize(const Hierarchy& hierarchy, std::size_t level, Points centres, double spread) {
    const Graph& graph = hierarchy.graph(level);
    const Vertex inputCount = hierarchy.graph(0).vertexCount();
    const double power = 1 / static_cast<double>(std::min<std::size_t>(centres.columns(), 3));
    Balls balls;
    balls.centres = std::move(centres);
    for (const Vertex size : hierarchy.sizes(level)) balls.radii.push_back(std::pow(size, power));

    // A sample by size, and for each the scale at which it would touch another of some size.
    std::vector<Vertex> sample;
    for (Vertex v = 0; v < inputCount; v += inputCount / 100 + 1) {
        if (const Vertex a = hierarchy.ancestor(0, v, level); graph.degree(a) > 0)
            sample.push_back(a);
    }
    const double most = (spread > 0 ? 1.25 * spread : 1) / std::pow(inputCount, power);
    std::vector<double> scales(sample.size() + 1, most);
    runTasks(sample.size(), [&](std::size_t i) {
        const Vertex a = sample[i];
        double least = square(most);
        for (Vertex b = 0; b < graph.vertexCount(); ++b) {
            if (b == a || 2 * balls.radii[b] < balls.radii[a]) continue;
            least = std::min(least, squaredDistance(balls.centres[a], balls.centres[b]) /
                                        square(balls.radii[a] + balls.radii[b]));
        }
        scales[i] = std::sqrt(least);
    });
    std::ranges::sort(scales);
    scale(balls.radii, std::max(scales[scales.size() / 5], 0.15 * most));
    return balls;
}

}  // namespace strata
