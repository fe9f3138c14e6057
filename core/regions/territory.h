#pragma once

#include <vector>

#include "core/hierarchy/hierarchy.h"
#include "core/support/space/triangulation.h"

namespace strata {

/// Which aggregates own the ground around each point of a triangulation. It was given the vertices
/// of the `land` first, and the rest are the sea.
class Territory {
public:
    /// Each vertex is on the ground of its own aggregates, from level `finest` up.
    Territory(const Hierarchy& hierarchy, std::size_t finest, std::span<const Vertex> land,
              const Triangulation& mesh);

    /// Gives the ground around strays to the aggregates that surround them, as long as each
    /// aggregate keeps 95% of its vertices. That spares the map most enclaves and ragged borders.
    void absorbStrays(const Triangulation& mesh, const Progress& progress);

    /// For each aggregate of a level, the share of its vertices' neighbours on land that are in it
    /// too.
    std::vector<double> purities(const Triangulation& mesh, std::size_t level) const;

    bool isSea(std::uint32_t point) const { return owners_[point] == noVertex; }
    /// noVertex for the sea.
    Vertex ownerOf(std::uint32_t point, std::size_t level) const {
        return isSea(point) ? noVertex : hierarchy_.ancestor(finest_, owners_[point], level);
    }
    /// The highest level on which two points have different owners, or 0 if there is none. Land and
    /// sea differ above the top level.
    std::size_t rankOfBorder(std::uint32_t a, std::uint32_t b) const {
        return rankBetween(owners_[a], owners_[b]);
    }

private:
    /// By level, how many more vertices each aggregate can lose.
    using Spare = std::vector<std::vector<int>>;

    std::size_t rankBetween(Vertex a, Vertex b) const;
    void absorbOn(std::size_t level, const Triangulation& mesh, std::span<const HalfEdge> exits,
                  Spare& spare, const Progress& progress);
    /// Moves a vertex to the ground of `owner`, unless one of its aggregates cannot spare it.
    bool cede(std::uint32_t point, Vertex owner, Spare& spare);

    const Hierarchy& hierarchy_;
    std::size_t finest_;
    AlignedVector<Vertex> homes_;   ///< Each point's own aggregate on the finest level.
    AlignedVector<Vertex> owners_;  ///< On the finest level.
};

}  // namespace strata
