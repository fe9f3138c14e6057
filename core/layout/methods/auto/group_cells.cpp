#include "core/layout/methods/auto/group_cells.h"

#include <algorithm>
#include <numeric>

#include "core/support/space/geometry.h"
#include "core/support/space/nearest_points.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// One side of a group's cell.
struct CellWall {
    Vertex sibling = 0;
    double distance = 0;   ///< Between the two centroids.
    double advantage = 0;  ///< How much farther the sibling's cell reaches.

    double nearest() const { return (distance - advantage) / 2; }
};

/// The discs of one tier's groups, around the nodes of a lower tier.
struct GroupDiscs {
    GroupDiscs(const Nesting& nesting, std::size_t groupTier, std::size_t tier,
               const Axes& positions)
        : firstNodes(nesting[groupTier].firstMembers), radii(nesting[groupTier].count()) {
        for (std::size_t below = groupTier - 1; below > tier; --below) {
            for (Vertex& first : firstNodes) first = nesting[below].firstMembers[first];
        }
        nesting.centroidsOn(groupTier, tier, positions).copyTo(centres);
        const std::size_t dimension = positions.dimension();
        const double power = 1 / static_cast<double>(std::min<std::size_t>(dimension, 3));
        const std::span<const float> sizes = nesting[groupTier].sizes;
        // One density for all, at which the discs are together as spread out as their members.
        const double squares = parallelSum(radii.size(), [&](std::size_t group) {
            double sum = 0;
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                for (Vertex v = firstNodes[group]; v < firstNodes[group + 1]; ++v)
                    sum +=
                        nesting[tier].sizes[v] * square(positions[axis][v] - centres[group][axis]);
            }
            return sum;
        });
        double unitSquares = 0;
        for (const double size : sizes)
            unitSquares += size * std::pow(size, 2 * power) / (1 + 2 * power);
        const double unit = std::sqrt(squares / unitSquares);
        std::ranges::transform(sizes, radii.begin(),
                               [&](double size) { return unit * std::pow(size, power); });
        wholeRadius = unit * std::pow(std::reduce(sizes.begin(), sizes.end(), 0.0), power);
    }

    std::vector<Vertex> firstNodes;  ///< Where each group's nodes begin, and then their end.
    Points centres;
    std::vector<double> radii;
    double wholeRadius = 0;  ///< Of a disc that holds them all.
};

/// How far a node may lie from its centroid in the direction of `offset`, which has this `length`.
double roomAlong(ConstPoint offset, double length, std::span<const CellWall> walls,
                 const Points& centres, Vertex group) {
    double room = length;
    for (const CellWall& wall : walls) {
        if (wall.nearest() >= room) break;
        double towards = 0;
        for (std::size_t axis = 0; axis < offset.size(); ++axis)
            towards += offset[axis] * (centres[wall.sibling][axis] - centres[group][axis]);
        const double slope = 2 * (wall.advantage + towards / length);
        if (slope > 0)
            room = std::min(room, (square(wall.distance) - square(wall.advantage)) / slope);
    }
    return room;
}

/// Scales the pulls on one group's nodes to what its cohesion can bear, and makes them cancel out,
/// so that they sort the group and do not move it.
void scaleOutwardPulls(Points& pulls, Vertex first, Vertex end, std::span<const float> masses,
                       const AutoConstants& constants) {
    double mass = 0;
    double lengths = 1e-30;
    std::vector<double> net(pulls.columns());
    for (Vertex v = first; v < end; ++v) {
        mass += masses[v];
        lengths += norm(pulls[v]);
        addScaled(net, 1, pulls[v]);
    }
    const double factor =
        std::sqrt(mass) * std::min(constants.totalOutwardPull / lengths,
                                   constants.netOutwardPull / (norm(net) + 1e-30));
    std::ranges::fill(net, 0);
    for (Vertex v = first; v < end; ++v) {
        scale(pulls[v],
              std::min(factor, masses[v] * constants.mostOutwardPull / (norm(pulls[v]) + 1e-30)));
        addScaled(net, 1, pulls[v]);
    }
    for (Vertex v = first; v < end; ++v) addScaled(pulls[v], -masses[v] / mass, net);
}

}  // namespace

GroupCells::GroupCells(const Problem& problem, const Nesting& nesting,
                       const AutoConstants& constants)
    : nesting_(nesting), constants_(constants) {
    for (std::size_t tier = nesting.top(); tier > 0; --tier) {
        const std::size_t level = problem.level + nesting[tier].highestLevel;
        if (problem.hierarchy->isOwnLevel(level))
            groupTiers_.push_back({tier, {*problem.hierarchy, level, nesting[tier].aggregates}});
    }
}

void GroupCells::addForces(std::size_t tier, const SpringTable& springs, const Axes& positions,
                           Forces& forces) {
    forces.addedStiffness = static_cast<float>(constants_.looseStiffness);
    if (groupTiers_.empty() || groupTiers_.back().tier <= tier) return;
    if (outwardPulls_.count() != positions.count()) findOutwardPulls(tier, springs, positions);
    forces.steady = &outwardPulls_;
}

void GroupCells::findOutwardPulls(std::size_t tier, const SpringTable& springs,
                                  const Axes& positions) {
    const GroupDiscs discs(nesting_, groupTiers_.back().tier, tier, positions);
    const auto groupCount = static_cast<Vertex>(discs.radii.size());
    std::vector<Vertex> groupOf(positions.count());
    for (Vertex group = 0; group < groupCount; ++group)
        std::fill(groupOf.begin() + discs.firstNodes[group],
                  groupOf.begin() + discs.firstNodes[group + 1], group);
    Points pulls(positions.count(), positions.dimension());
    parallelFor(springs.vertexCount(), [&](Vertex v) {
        const ConstPoint own = discs.centres[groupOf[v]];
        for (Arc arc = springs.offsets[v]; arc < springs.offsets[v + 1]; ++arc) {
            const Vertex group = groupOf[springs.targets[arc]];
            if (group == groupOf[v]) continue;
            const double share =
                springs.strengths[arc] / (distance(own, discs.centres[group]) + 1e-9);
            addScaled(pulls[v], share, discs.centres[group]);
            addScaled(pulls[v], -share, own);
        }
    });
    std::vector<float> masses(positions.count());
    nesting_.setMasses(tier, masses);
    parallelFor(
        groupCount,
        [&](Vertex group) {
            scaleOutwardPulls(pulls, discs.firstNodes[group], discs.firstNodes[group + 1], masses,
                              constants_);
        },
        8);
    outwardPulls_.assign(pulls);
}

void GroupCells::confine(std::size_t tier, Axes& positions,
                         std::span<const std::uint8_t> pinned) const {
    for (const GroupTier& groups : groupTiers_) {
        if (groups.tier > tier) confineTo(groups, tier, positions, pinned);
    }
}

void GroupCells::confineTo(const GroupTier& groups, std::size_t tier, Axes& positions,
                           std::span<const std::uint8_t> pinned) const {
    // Among many siblings, only the largest and the nearest can bound a cell. The largest come
    // first.
    constexpr Vertex mostLarge = 64;
    const Nesting::Tier& own = nesting_[groups.tier];
    const GroupDiscs discs(nesting_, groups.tier, tier, positions);
    const Matrix<std::uint32_t> near =
        nearestNeighbours(discs.centres, own.count() > mostLarge ? 12 : 1);
    const auto confineGroup = [&](Vertex group) {
        const double reach = constants_.farthestMember * discs.radii[group];
        std::vector<CellWall> walls;
        const auto addWall = [&](Vertex sibling) {
            if (sibling == group || own.parents[sibling] != own.parents[group]) return;
            const double apart = distance(discs.centres[group], discs.centres[sibling]);
            if (apart > 2 * reach + discs.radii[sibling]) return;  // its wall is out of reach
            const double gap =
                std::min(constants_.widestGap * discs.wholeRadius,
                         0.5 * std::min(discs.radii[group], discs.radii[sibling])) *
                groups.separations.between(own.aggregates[group], own.aggregates[sibling]);
            // The bound leaves a cell to a small group that lies inside a large one's disc.
            const double advantage = std::clamp(discs.radii[sibling] - discs.radii[group] + gap,
                                                -0.9 * apart, 0.9 * apart);
            if (apart > 0) walls.push_back({sibling, apart, advantage});
        };
        const std::span<const Vertex> family =
            std::span(nesting_[groups.tier + 1].firstMembers).subspan(own.parents[group], 2);
        for (Vertex sibling = family[0]; sibling < std::min(family[1], family[0] + mostLarge);
             ++sibling)
            addWall(sibling);
        std::ranges::for_each(near[group], addWall);
        std::ranges::sort(walls, {}, &CellWall::nearest);

        const ConstPoint centre = discs.centres[group];
        std::vector<double> offset(centre.size());
        for (Vertex v = discs.firstNodes[group]; v < discs.firstNodes[group + 1]; ++v) {
            for (std::size_t axis = 0; axis < offset.size(); ++axis)
                offset[axis] = positions[axis][v] - centre[axis];
            const double length = norm(offset);
            const double room =
                std::min(reach, roomAlong(offset, length, walls, discs.centres, group));
            if (room >= length || (!pinned.empty() && pinned[v] != 0)) continue;
            for (std::size_t axis = 0; axis < offset.size(); ++axis)
                positions[axis][v] =
                    static_cast<float>(centre[axis] + offset[axis] * room / length);
        }
    };
    parallelFor(own.count(), confineGroup,
                std::max<std::size_t>(1, 2048 * own.count() / positions.count()));
}

}  // namespace strata
