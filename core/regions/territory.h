#pragma once

#include <vector>

#include "core/hierarchy/hierarchy.h"
#include "core/support/space/triangulation.h"

namespace strata {

/// Which aggregates own the area around each point of a triangulation. Its first input points are
/// the `vertices`, and the rest lie outside the footprint.
class Territory {
public:
    /// At first each vertex is owned by its own aggregates, from level `finest` up.
    Territory(const Hierarchy& hierarchy, std::size_t finest, std::span<const Vertex> vertices,
              const Triangulation& mesh);

    /// Gives the area around stray vertices to the aggregates that surround them, as long as each
    /// aggregate keeps 95% of its vertices. That spares the map most enclaves and ragged borders.
    void absorbStrays(const Triangulation& mesh, const Progress& progress);

    /// For each aggregate of a level, the share of its vertices' neighbours inside the footprint
    /// that are in it too.
    std::vector<double> purities(const Triangulation& mesh, std::size_t level) const;

    bool isOutside(std::uint32_t point) const { return owners_[point] == noVertex; }
    /// noVertex outside the footprint.
    Vertex ownerOf(std::uint32_t point, std::size_t level) const {
        return isOutside(point) ? noVertex : hierarchy_.ancestor(finest_, owners_[point], level);
    }
    /// The highest level on which two points have different owners, or 0 if there is none. Inside
    /// and outside differ above the top level.
    std::size_t rankOfBorder(std::uint32_t a, std::uint32_t b) const {
        return rankBetween(owners_[a], owners_[b]);
    }

private:
    /// By level, how many more vertices each aggregate can lose.
    using Spare = std::vector<std::vector<int>>;

    std::size_t rankBetween(Vertex a, Vertex b) const;
    void absorbOn(std::size_t level, const Triangulation& mesh, std::span<const HalfEdge> exits,
                  Spare& spare, const Progress& progress);
    /// Gives a vertex's area to `owner`, unless one of its aggregates cannot spare it.
    bool reassign(std::uint32_t point, Vertex owner, Spare& spare);

    const Hierarchy& hierarchy_;
    std::size_t finest_;
    AlignedVector<Vertex> homes_;   ///< Each point's own aggregate on the finest level.
    AlignedVector<Vertex> owners_;  ///< On the finest level.
};

}  // namespace strata
