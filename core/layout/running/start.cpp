#include "core/layout/running/start.h"

#include <algorithm>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// About the distance between neighbouring points.
double spacingOf(const Points& points) {
    const double spread = spreadOf(points);
    return spread > 0 ? spread / std::sqrt(points.rows()) : 1;
}

void partCoincident(Seed seed, Points& positions) {
    const double nudge = 2e-4 * spacingOf(positions);
    parallelFor(positions.rows(), [&](std::size_t v) {
        Random random(seed, 1, v);
        // The second term lets the nudge survive the solvers' floats.
        for (double& x : positions[v]) x += (nudge + 2e-7 * std::abs(x)) * random.uniform(-1, 1);
    });
}

/// Places vertices ring by ring, so that a new vertex's new neighbours follow it.
class NewVertexPlacer {
public:
    NewVertexPlacer(const GraphView& graph, Seed seed, double spacing, Points& positions)
        : graph_(graph),
          seed_(seed),
          spacing_(spacing),
          positions_(positions),
          isQueued_(graph.vertexCount()) {}

    void spreadFrom(std::vector<Vertex> queue) {
        for (std::size_t next = 0; next < queue.size(); ++next) {
            if (!isPlaced(positions_[queue[next]])) placeByNeighbours(queue[next]);
            for (const Vertex u : graph_.neighbours(queue[next])) {
                if (isPlaced(positions_[u]) || isQueued_[u]) continue;
                isQueued_[u] = true;
                queue.push_back(u);
            }
        }
    }

private:
    void placeByNeighbours(Vertex v) {
        std::vector<double> sum(positions_.columns());
        double total = 0;
        graph_.forNeighbours(v, [&](Vertex u, double weight) {
            if (!isPlaced(positions_[u])) return;
            addScaled(sum, weight, positions_[u]);
            total += weight;
        });
        Random random(seed_, 2, v);
        randomInBall(random, positions_[v]);
        scale(positions_[v], spacing_);
        addScaled(positions_[v], 1 / total, sum);
    }

    const GraphView& graph_;
    Seed seed_;
    double spacing_;
    Points& positions_;
    std::vector<bool> isQueued_;
};

}  // namespace

StartScale withinRadius(double radius) {
    const auto factorFor = [radius](const Points& points) {
        double farthest = 0;
        for (std::size_t v = 0; v < points.rows(); ++v)
            farthest = std::max(farthest, norm(points[v]));
        return radius / farthest;
    };
    return {.factorFor = factorFor, .mostKept = 0};
}

double takeStart(const Problem& problem, const StartScale& wanted, Points& positions) {
    readStart(problem, positions);
    partCoincident(problem.seed, positions);
    if (!wanted.factorFor || !problem.pinned.empty()) return 1;
    centre(positions);
    const double factor = wanted.factorFor(positions);
    const bool isKept =
        problem.startHasScale && factor >= wanted.leastKept && factor <= wanted.mostKept;
    if (isKept || !std::isfinite(factor) || factor <= 0) return 1;
    scale(positions.values(), factor);
    return factor;
}

void readStart(const Problem& problem, Points& positions) {
    if (problem.start != nullptr) {
        positions = *problem.start;
        return;
    }
    positions.reset(problem.graph.vertexCount(), problem.dimension);
    parallelFor(problem.graph.vertexCount(), [&](Vertex v) {
        Random random(problem.seed, 0, v);
        randomInBall(random, positions[v]);
    });
}

Vertex placeNewVertices(const GraphView& graph, Seed seed, Points& positions) {
    std::vector<Vertex> placed;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (isPlaced(positions[v])) placed.push_back(v);
    }
    const Vertex newCount = graph.vertexCount() - static_cast<Vertex>(placed.size());
    if (newCount == 0) return 0;

    Points known(placed.size(), positions.columns());
    for (std::size_t i = 0; i < placed.size(); ++i) copyPoint(positions[placed[i]], known[i]);
    const double spacing = spacingOf(known);
    std::vector<double> middle(positions.columns());
    const double radius = enclose(known, {}, middle) + 3 * spacing;

    NewVertexPlacer placer(graph, seed, spacing, positions);
    placer.spreadFrom(std::move(placed));
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (isPlaced(positions[v])) continue;
        Random random(seed, 3, v);
        for (double& x : positions[v]) x = random.normal();
        scale(positions[v], radius / norm(positions[v]));
        addScaled(positions[v], 1, middle);
        placer.spreadFrom({v});
    }
    return newCount;
}

}  // namespace strata
