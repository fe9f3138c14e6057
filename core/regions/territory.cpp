#include "core/regions/territory.h"

#include <algorithm>

#include "core/support/threads/collect.h"

namespace strata {
namespace {

/// Calls visit(side) for each half-edge out of the point at which `exit` starts, until it is false.
template <class Visit>
void turnAround(const Triangulation& mesh, HalfEdge exit, const Visit& visit) {
    for (HalfEdge side = exit; visit(side);) {
        side = mesh.twins[Triangulation::previous(side)];
        if (side == exit) return;
    }
}

/// The owner that most of a point's neighbours have, of those inside the footprint.
struct Surrounding {
    HalfEdge exit = 0;  ///< One out of the point.
    std::uint32_t point = 0;
    std::uint32_t host = 0;         ///< A neighbour with that owner.
    std::uint32_t unlikeCount = 0;  ///< The neighbours whose owner is not the point's.
    float share = 0;  ///< Exact if above a half, and 0 if the owner is the point's own.
};

Surrounding surroundingOf(const Triangulation& mesh, HalfEdge exit,
                          std::span<const Vertex> owners) {
    Surrounding found{.exit = exit, .point = mesh.starts[exit], .host = mesh.starts[exit]};
    const auto forNeighbours = [&](const auto& visit) {
        turnAround(mesh, exit, [&](HalfEdge side) {
            if (owners[mesh.endOf(side)] != noVertex) visit(mesh.endOf(side));
            return true;
        });
    };
    int lead = 0;  // Boyer and Moore's vote
    float all = 0;
    forNeighbours([&](std::uint32_t neighbour) {
        if (lead == 0) found.host = neighbour;
        lead += owners[neighbour] == owners[found.host] ? 1 : -1;
        found.unlikeCount += owners[neighbour] != owners[found.point] ? 1U : 0U;
        ++all;
    });
    if (owners[found.host] == owners[found.point]) return found;
    forNeighbours([&](std::uint32_t neighbour) {
        found.share += owners[neighbour] == owners[found.host] ? 1.0F : 0.0F;
    });
    found.share /= all;
    return found;
}

bool isExposed(const Surrounding& around) {
    return around.unlikeCount >= 3;
}

}  // namespace

Territory::Territory(const Hierarchy& hierarchy, std::size_t finest,
                     std::span<const Vertex> vertices, const Triangulation& mesh)
    : hierarchy_(hierarchy), finest_(finest), homes_(mesh.points.size(), noVertex) {
    parallelFor(homes_.size(), [&](std::size_t point) {
        if (mesh.origins[point] < vertices.size())
            homes_[point] = hierarchy.ancestor(0, vertices[mesh.origins[point]], finest);
    });
    owners_ = homes_;
}

std::size_t Territory::rankBetween(Vertex a, Vertex b) const {
    if (a == b) return 0;
    if (a == noVertex || b == noVertex) return hierarchy_.levelCount();
    std::size_t level = finest_;
    for (; level < hierarchy_.topLevel(); ++level) {
        a = hierarchy_.partition(level).partOf(a);
        b = hierarchy_.partition(level).partOf(b);
        if (a == b) break;
    }
    return level;
}

std::vector<double> Territory::purities(const Triangulation& mesh, std::size_t level) const {
    std::vector<double> alike(hierarchy_.graph(level).vertexCount());
    std::vector<double> all(alike.size(), 1e-9);
    for (HalfEdge side = 0; side < mesh.starts.size(); ++side) {
        const Vertex from = homes_[mesh.starts[side]];
        const Vertex to = homes_[mesh.endOf(side)];
        if (from == noVertex || to == noVertex) continue;
        const Vertex aggregate = hierarchy_.ancestor(finest_, from, level);
        ++all[aggregate];
        alike[aggregate] += rankBetween(from, to) < level ? 1 : 0;
    }
    for (std::size_t aggregate = 0; aggregate < all.size(); ++aggregate)
        alike[aggregate] = all[aggregate] < 1 ? 1 : alike[aggregate] / all[aggregate];
    return alike;
}

bool Territory::reassign(std::uint32_t point, Vertex owner, Spare& spare) {
    const Vertex own = homes_[point];
    const auto spareOn = [&](std::size_t level) -> int& {
        return spare[level][hierarchy_.ancestor(finest_, own, level)];
    };
    const std::size_t before = rankBetween(own, owners_[point]);
    const std::size_t after = rankBetween(own, owner);
    for (std::size_t level = std::max(finest_, before + 1); level <= after; ++level) {
        if (spareOn(level) <= 0) return false;
    }
    for (std::size_t level = finest_; level <= hierarchy_.topLevel(); ++level)
        spareOn(level) += (level <= before ? 1 : 0) - (level <= after ? 1 : 0);
    owners_[point] = owner;
    return true;
}

void Territory::absorbStrays(const Triangulation& mesh, const Progress& progress) {
    constexpr double spareShare = 0.045;
    Spare spare(hierarchy_.levelCount());
    for (std::size_t level = finest_; level < spare.size(); ++level) {
        for (const Vertex size : hierarchy_.sizes(level))
            spare[level].push_back(static_cast<int>(spareShare * size));
    }
    // The lowest half-edge out of each exposed point. Higher levels expose only some of these.
    const auto exits = parallelCollect<HalfEdge>(
        static_cast<HalfEdge>(mesh.starts.size()), [&](HalfEdge exit, auto& found) {
            if (isOutside(mesh.starts[exit])) return;
            bool isLowest = true;
            turnAround(mesh, exit, [&](HalfEdge side) { return isLowest = side >= exit; });
            if (isLowest && isExposed(surroundingOf(mesh, exit, owners_))) found.push_back(exit);
        });
    // The borders that show most come first.
    for (std::size_t level = hierarchy_.topLevel(); level >= finest_; --level)
        absorbOn(level, mesh, exits, spare, progress);
}

void Territory::absorbOn(std::size_t level, const Triangulation& mesh,
                         std::span<const HalfEdge> exits, Spare& spare, const Progress& progress) {
    AlignedVector<Vertex> owners(owners_.size());
    parallelFor(static_cast<std::uint32_t>(owners.size()),
                [&](std::uint32_t point) { owners[point] = ownerOf(point, level); });
    auto exposed = parallelCollect<Surrounding>(exits.size(), [&](std::size_t i, auto& found) {
        if (const Surrounding around = surroundingOf(mesh, exits[i], owners); isExposed(around))
            found.push_back(around);
    });
    std::vector<bool> isOutdated(owners.size());
    // The vertices that are most surrounded come first.
    for (const float majority : {0.99F, 0.7F, 0.7F, 0.58F, 0.58F, 0.51F}) {
        progress.checkpoint();
        for (Surrounding& around : exposed) {
            const std::uint32_t point = around.point;
            if ((around.share < majority && !isOutdated[point]) ||
                spare[level][hierarchy_.ancestor(finest_, homes_[point], level)] <= 0)
                continue;
            if (isOutdated[point]) around = surroundingOf(mesh, around.exit, owners);
            isOutdated[point] = false;
            if (around.share < majority || !reassign(point, owners_[around.host], spare)) continue;
            owners[point] = ownerOf(point, level);
            around.share = 0;
            turnAround(mesh, around.exit, [&](HalfEdge side) {
                isOutdated[mesh.endOf(side)] = true;
                return true;
            });
        }
    }
}

}  // namespace strata
