#include "core/layout/moving.h"

#include <algorithm>
#include <cmath>

#include "core/support/space/linear_algebra.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

Balls carriedAlong(const Balls& members, const Partition& partition, const Balls& before,
                   const Balls& after) {
    Balls carried = members;
    parallelFor(partition.vertexCount(), [&](Vertex v) {
        const Vertex parent = partition.partOf(v);
        const ConstPoint from = before.centres[parent];
        const ConstPoint to = after.centres[parent];
        const double growth = after.radii[parent] / before.radii[parent];
        if (growth == 1 && std::ranges::equal(from, to)) return;  // stays put to the last bit
        for (std::size_t axis = 0; axis < to.size(); ++axis)
            carried.centres[v][axis] = to[axis] + growth * (members.centres[v][axis] - from[axis]);
        carried.radii[v] *= growth;
    });
    return carried;
}

Balls refitted(const Balls& parents, const Partition& partition, const Balls& members) {
    Balls fitted = ballsAroundMembers(members, partition);
    parallelFor(partition.partCount(), [&](Vertex parent) {
        const auto isInside = [&](Vertex v) {
            return distance(members.centres[v], parents.centres[parent]) + members.radii[v] <=
                   parents.radii[parent] * (1 + 1e-12);
        };
        if (!std::ranges::all_of(partition.members(parent), isInside)) return;
        copyPoint(parents.centres[parent], fitted.centres[parent]);
        fitted.radii[parent] = parents.radii[parent];
    });
    return fitted;
}

}  // namespace

Snapshot withLevel(const Snapshot& snapshot, std::size_t level, Balls balls) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    Snapshot result = snapshot;
    result.levels[level] = std::make_shared<const Balls>(std::move(balls));
    for (std::size_t below = level; below-- > snapshot.finestLevel();) {
        result.levels[below] = std::make_shared<const Balls>(
            carriedAlong(*snapshot.levels[below], hierarchy.partition(below),
                         *snapshot.levels[below + 1], *result.levels[below + 1]));
    }
    for (std::size_t above = level + 1; above < hierarchy.levelCount(); ++above) {
        const Balls& members = *result.levels[above - 1];
        Balls parents = *snapshot.levels[above];
        if (above < snapshot.grownLevels) {
            parents = refitted(parents, hierarchy.partition(above - 1), members);
        } else if (snapshot.diagram) {  // it may have put them off their centroids
            const Points before =
                centroidsAbove(hierarchy, above - 1, snapshot.levels[above - 1]->centres, above);
            addScaled(parents.centres.values(), 1,
                      centroidsAbove(hierarchy, above - 1, members.centres, above).values());
            addScaled(parents.centres.values(), -1, before.values());
        } else {
            parents.centres = centroidsAbove(hierarchy, above - 1, members.centres, above);
        }
        result.levels[above] = std::make_shared<const Balls>(std::move(parents));
    }
    return result;
}

Snapshot withCentres(const Snapshot& snapshot, std::size_t level, std::span<const Vertex> nodes,
                     const Points& centres) {
    Balls balls = *snapshot.levels[level];
    for (std::size_t row = 0; const Vertex v : nodes) copyPoint(centres[row++], balls.centres[v]);
    return withLevel(snapshot, level, std::move(balls));
}

Snapshot withPinsAt(const Snapshot& snapshot, const Pins& pins, const Points& positions) {
    Balls balls = *snapshot.levels[0];
    for (Vertex v = 0; v < pins.size(); ++v) {
        if (pins[v] != 0) copyPoint(positions[v], balls.centres[v]);
    }
    return withLevel(snapshot, 0, std::move(balls));
}

Snapshot scaledAndTurnedTo(const Snapshot& snapshot, const Points& positions) {
    const double factor = spreadOf(positions) / spreadOf(snapshot.positions());
    if (!(factor > 0 && std::isfinite(factor))) return snapshot;
    const RigidMotion motion = motionToMatch(snapshot.positions(), positions);
    Snapshot result = snapshot;
    result.diagram = nullptr;
    for (auto& level : result.levels) {
        Balls balls = *level;
        motion.apply(balls.centres, factor);
        scale(balls.radii, factor);
        level = std::make_shared<const Balls>(std::move(balls));
    }
    return result;
}

bool canBlend(const Snapshot& from, const Snapshot& to) {
    return from.isComplete() && to.isComplete() && from.hierarchy == to.hierarchy &&
           from.dimension() == to.dimension();
}

Snapshot blended(const Snapshot& from, const Snapshot& to, double share) {
    const auto blend = [share](std::span<double> values, std::span<const double> starts) {
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = starts[i] + share * (values[i] - starts[i]);
    };
    Snapshot result = to;
    for (std::size_t level = 0; level < to.levels.size(); ++level) {
        Balls balls = *to.levels[level];
        blend(balls.centres.values(), from.levels[level]->centres.values());
        blend(balls.radii, from.levels[level]->radii);
        result.levels[level] = std::make_shared<const Balls>(std::move(balls));
    }
    return result;
}

}  // namespace strata
