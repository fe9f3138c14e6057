#include "core/scene/transitions.h"

#include <numeric>

#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// Each vertex where the snapshot shows it or its aggregate, turned from one view into the other.
Points turnedPositions(const Snapshot& from, const Camera& before, const Camera& after,
                       std::size_t dimension) {
    const auto axesOf = [](const Camera& camera) {
        return Projector({.yaw = camera.yaw, .pitch = camera.pitch}, {}).rows();
    };
    const std::array earlier = axesOf(before);
    const std::array later = axesOf(after);
    const std::size_t level = from.finestLevel();
    Points positions(from.hierarchy->graph(0).vertexCount(), dimension);
    for (Vertex v = 0; v < positions.rows(); ++v) {
        const Vector3 at =
            inSpace(from.levels[level]->centres[from.hierarchy->ancestor(0, v, level)]);
        for (std::size_t row = 0; row < 3; ++row) {
            const double along =
                std::inner_product(at.begin(), at.end(), earlier[row].begin(), 0.0);
            addScaled(positions[v], along, std::span(later[row]).first(dimension));
        }
    }
    return positions;
}

Points nearAggregates(const Snapshot& snapshot) {
    constexpr double openShare = 0.2;
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const std::size_t level = hierarchy.groupLevel();
    Points positions = snapshot.positions();
    scale(positions.values(), openShare);
    for (Vertex v = 0; v < positions.rows(); ++v)
        addScaled(positions[v], 1 - openShare,
                  snapshot.levels[level]->centres[hierarchy.ancestor(0, v, level)]);
    return positions;
}

void giveSizeAndMiddleOf(const Points& model, Points& positions) {
    const double spread = spreadOf(positions);
    centre(positions);
    if (spread > 0) scale(positions.values(), spreadOf(model) / spread);
    for (std::size_t axis = 0; axis < model.columns(); ++axis) {
        const double middle = meanAlong(model, axis);
        for (std::size_t v = 0; v < positions.rows(); ++v) positions[v][axis] += middle;
    }
}

}  // namespace

Snapshot startOfMorph(const Snapshot& from, const Camera& before, const Snapshot& to,
                      const Camera& after) {
    Points positions =
        from.hierarchy ? turnedPositions(from, before, after, to.dimension()) : nearAggregates(to);
    if (from.hierarchy) giveSizeAndMiddleOf(to.positions(), positions);
    Snapshot start = to;
    for (std::size_t level = 0; level < to.levels.size(); ++level) {
        Balls balls = *to.levels[level];
        balls.centres = level == 0 ? positions : centroidsAbove(*to.hierarchy, 0, positions, level);
        start.levels[level] = std::make_shared<const Balls>(std::move(balls));
    }
    return start;
}

Moves openedBy(const Snapshot& snapshot, std::shared_ptr<const MovingNodes> moving,
               std::size_t above, double share) {
    const std::size_t level = moving->level();
    Points centres(moving->nodes().size(), snapshot.dimension());
    for (std::size_t slot = 0; const Vertex v : moving->nodes()) {
        addScaled(centres[slot], share, snapshot.levels[level]->centres[v]);
        addScaled(centres[slot++], 1 - share,
                  snapshot.levels[above]->centres[snapshot.hierarchy->ancestor(level, v, above)]);
    }
    return {std::move(moving), std::move(centres)};
}

}  // namespace strata
