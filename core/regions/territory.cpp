#include "core/regions/territory.h"

#include <algorithm>

namespace strata {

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
    // A half-edge out of each vertex on a border between aggregates.
    std::vector<HalfEdge> exits(hierarchy_.graph(0).vertexCount(), noHalfEdge);
    std::vector<Vertex> around;
    std::vector<Vertex> ancestors;

    // The borders that show most come first, and on each the vertices that are most surrounded.
    for (std::size_t level = hierarchy_.topLevel(); level >= finest_; --level) {
        for (HalfEdge side = 0; side < mesh.starts.size(); ++side) {
            const Vertex v = mesh.starts[side];
            if (!isSea(v) && rankOfBorder(v, mesh.endOf(side)) == level) exits[v] = side;
        }
        for (const double majority : {0.99, 0.7, 0.7, 0.58, 0.58, 0.51}) {
            progress.checkpoint();
            for (Vertex v = 0; v < exits.size(); ++v) {
                if (exits[v] == noHalfEdge) continue;
                around.clear();
                ancestors.clear();
                HalfEdge side = exits[v];
                do {
                    if (const std::uint32_t u = mesh.endOf(side); !isSea(u)) {
                        around.push_back(owners_[u]);
                        ancestors.push_back(ownerOf(u, level));
                    }
                    side = mesh.twins[Triangulation::previous(side)];
                } while (side != exits[v]);
                const Vertex own = ownerOf(v, level);
                for (std::size_t i = 0; i < around.size() && i < 12; ++i) {
                    if (ancestors[i] == own ||
                        static_cast<double>(std::ranges::count(ancestors, ancestors[i])) <
                            majority * static_cast<double>(around.size()))
                        continue;
                    cede(v, around[i], spare);
                    break;
                }
            }
        }
        std::ranges::fill(exits, noHalfEdge);
    }
}

}  // namespace strata
