#include "core/regions/territory.h"

#include <algorithm>

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// A half-edge out of each point on land that has several neighbours of other owners.
std::vector<HalfEdge> exitsOfExposed(const Triangulation& mesh, std::span<const Vertex> owners) {
    constexpr std::uint8_t several = 3;
    std::vector<std::uint8_t> foreigners(owners.size());
    std::vector<HalfEdge> exits;
    for (HalfEdge side = 0; side < mesh.starts.size(); ++side) {
        const Vertex own = owners[mesh.starts[side]];
        const Vertex other = owners[mesh.endOf(side)];
        if (own == other || own == noVertex || other == noVertex) continue;
        if (std::uint8_t& count = foreigners[mesh.starts[side]];
            count < several && ++count == several)
            exits.push_back(side);
    }
    return exits;
}

/// A neighbour of the point at which `exit` starts, whose owner is another and has a `majority` of
/// its neighbours on land. Otherwise noVertex. `around` is scratch space.
Vertex hostAround(const Triangulation& mesh, HalfEdge exit, std::span<const Vertex> owners,
                  double majority, std::vector<Vertex>& around) {
    around.clear();
    Vertex host = noVertex;
    int lead = 0;  // Boyer and Moore's vote
    HalfEdge side = exit;
    do {
        if (const Vertex neighbour = mesh.endOf(side); owners[neighbour] != noVertex) {
            if (lead == 0) host = neighbour;
            lead += around.emplace_back(owners[neighbour]) == owners[host] ? 1 : -1;
        }
        side = mesh.twins[Triangulation::previous(side)];
    } while (side != exit);
    const bool wins = owners[host] != owners[mesh.starts[exit]] &&
                      static_cast<double>(std::ranges::count(around, owners[host])) >=
                          majority * static_cast<double>(around.size());
    return wins ? host : noVertex;
}

}  // namespace

Territory::Territory(const Hierarchy& hierarchy, std::size_t finest, const Triangulation& mesh)
    : hierarchy_(hierarchy), finest_(finest), owners_(hierarchy.aggregatesOfInput(finest)) {
    owners_.resize(mesh.points.size(), noVertex);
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

void Territory::cede(Vertex v, Vertex owner, std::vector<std::vector<int>>& spare) {
    const Vertex own = hierarchy_.ancestor(0, v, finest_);
    const auto spareOn = [&](std::size_t level) -> int& {
        return spare[level][hierarchy_.ancestor(finest_, own, level)];
    };
    const std::size_t before = rankBetween(own, owners_[v]);
    const std::size_t after = rankBetween(own, owner);
    for (std::size_t level = std::max(finest_, before + 1); level <= after; ++level) {
        if (spareOn(level) <= 0) return;
    }
    for (std::size_t level = finest_; level <= hierarchy_.topLevel(); ++level)
        spareOn(level) += (level <= before ? 1 : 0) - (level <= after ? 1 : 0);
    owners_[v] = owner;
}

void Territory::absorbStrays(const Triangulation& mesh, const Progress& progress) {
    constexpr double spareShare = 0.045;
    std::vector<std::vector<int>> spare(hierarchy_.levelCount());
    for (std::size_t level = finest_; level < spare.size(); ++level) {
        for (const Vertex size : hierarchy_.sizes(level))
            spare[level].push_back(static_cast<int>(spareShare * size));
    }
    // The borders that show most come first, and on each the vertices that are most surrounded.
    for (std::size_t level = hierarchy_.topLevel(); level >= finest_; --level) {
        std::vector<Vertex> owners(owners_.size());
        parallelFor(static_cast<Vertex>(owners.size()),
                    [&](Vertex point) { owners[point] = ownerOf(point, level); });
        const std::vector<HalfEdge> exits = exitsOfExposed(mesh, owners);
        std::vector<Vertex> around;
        for (const double majority : {0.99, 0.7, 0.7, 0.58, 0.58, 0.51}) {
            progress.checkpoint();
            for (const HalfEdge exit : exits) {
                const Vertex v = mesh.starts[exit];
                if (spare[level][hierarchy_.ancestor(0, v, level)] <= 0) continue;
                const Vertex host = hostAround(mesh, exit, owners, majority, around);
                if (host == noVertex) continue;
                cede(v, owners_[host], spare);
                owners[v] = ownerOf(v, level);
            }
        }
    }
}

}  // namespace strata
