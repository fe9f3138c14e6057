#include "core/layout/snapshot.h"

#include <algorithm>
#include <utility>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {

LabelSource LabelSource::of(const Dataset& dataset, const std::string& name) {
    const Attribute* column = dataset.labelsBy(name);
    return {dataset.ids, column != nullptr ? std::optional(*column) : std::nullopt};
}

std::size_t Snapshot::finestLevel() const {
    return static_cast<std::size_t>(std::ranges::count(levels, nullptr));
}

Points Snapshot::coordinates() const {
    if (!embedding) return positions();
    Points points(embedding->rows(), embedding->columns());
    std::ranges::copy(embedding->values(), points.values().begin());
    return points;
}

BendsOf bendsIn(const Snapshot& snapshot) {
    if (!snapshot.diagram || snapshot.diagram->routes.empty()) return {};
    return [snapshot](Vertex from, Vertex to) {
        std::vector<Vec2> bends;
        snapshot.diagram->bendsOf(snapshot.hierarchy->graph(0), snapshot.positions(), from, to,
                                  bends);
        return bends;
    };
}

Points centroidsAbove(const Hierarchy& hierarchy, std::size_t level, const Points& positions,
                      std::size_t above) {
    if (level == above) return positions;
    const Partition& partition = hierarchy.partition(level);
    Points centroids(partition.partCount(), positions.columns());
    parallelFor(partition.partCount(), [&](Vertex part) {
        const double size = hierarchy.sizes(level + 1)[part];
        for (const Vertex v : partition.members(part))
            addScaled(centroids[part], hierarchy.sizes(level)[v] / size, positions[v]);
    });
    return centroidsAbove(hierarchy, level + 1, centroids, above);
}

Snapshot fitSnapshot(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level, Balls balls) {
    std::vector<std::shared_ptr<const Balls>> levels(hierarchy->levelCount());
    const double spread = spreadOf(balls.centres);
    levels[level] = std::make_shared<const Balls>(std::move(balls));
    for (; level < hierarchy->topLevel(); ++level) {
        levels[level + 1] = std::make_shared<const Balls>(ballsBySize(
            *hierarchy, level + 1,
            centroidsAbove(*hierarchy, level, levels[level]->centres, level + 1), spread));
    }
    return {std::move(hierarchy), std::move(levels)};
}

Snapshot fitSnapshot(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level,
                     Points positions) {
    const double spread = level > 0 ? spreadOf(positions) : 0;
    Balls balls = level > 0 ? ballsBySize(*hierarchy, level, std::move(positions), spread)
                            : ballsAroundVertices(hierarchy->graph(0), std::move(positions));
    return fitSnapshot(std::move(hierarchy), level, std::move(balls));
}

}  // namespace strata
