#include "core/layout/snapshot.h"

#include <algorithm>
#include <utility>

#include "core/support/geometry.h"
#include "core/support/parallel.h"

namespace strata {

std::size_t Snapshot::finestLevel() const {
    return static_cast<std::size_t>(std::ranges::count(levels, nullptr));
}

Points Snapshot::coordinates() const {
    if (!embedding) return positions();
    Points points(embedding->rows(), embedding->columns());
    std::ranges::copy(embedding->values(), points.values().begin());
    return points;
}

Points centroidsAbove(const Hierarchy& hierarchy, std::size_t level, Points positions,
                      std::size_t above) {
    for (; level < above; ++level) {
        const Partition& partition = hierarchy.partition(level);
        Points centroids(partition.partCount(), positions.columns());
        parallelFor(partition.partCount(), [&](Vertex part) {
            const double size = hierarchy.sizes(level + 1)[part];
            for (const Vertex v : partition.members(part))
                addScaled(centroids[part], hierarchy.sizes(level)[v] / size, positions[v]);
        });
        positions = std::move(centroids);
    }
    return positions;
}

Snapshot fitSnapshot(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level, Balls balls) {
    std::vector<std::shared_ptr<const Balls>> levels(hierarchy->levelCount());
    levels[level] = std::make_shared<const Balls>(std::move(balls));
    for (; level < hierarchy->topLevel(); ++level) {
        levels[level + 1] = std::make_shared<const Balls>(
            ballsAroundMembers(*levels[level], hierarchy->partition(level)));
    }
    return {std::move(hierarchy), std::move(levels)};
}

Snapshot fitSnapshot(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level,
                     Points positions) {
    Balls balls = ballsAroundVertices(hierarchy->graph(level), std::move(positions));
    return fitSnapshot(std::move(hierarchy), level, std::move(balls));
}

}  // namespace strata
