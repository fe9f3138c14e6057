#pragma once

#include <functional>
#include <vector>

#include "core/regions/footprint.h"
#include "core/regions/territory.h"

namespace strata {

/// The smooth lines between the owners of a territory.
///
/// A border crosses each side of a triangle whose ends have different owners, and the borders in
/// one triangle meet at one point. The piece across a side stays within the quadrilateral of that
/// side's ends and the two meeting points. So no border crosses another or a vertex, and since all
/// levels use the same pieces, they nest exactly.
class Borders {
public:
    Borders(const Triangulation& mesh, const Territory& territory, const Footprint& footprint,
            const Progress& progress);

    /// The sides that a closed border crosses, in turn.
    using Circuit = std::vector<HalfEdge>;

    /// Calls visit(aggregate, circuit) for each closed border of a level. An outer one is
    /// anticlockwise, and a hole clockwise.
    void trace(std::size_t level, const std::function<void(Vertex, const Circuit&)>& visit) const;
    /// Calls meet(corner, neighbour) at each corner from which the ring runs along another
    /// aggregate of the level, or along the outside, which is noVertex.
    Ring ringAlong(const Circuit& circuit, std::size_t level,
                   const std::function<void(std::size_t, Vertex)>& meet) const;

private:
    struct Crossing {
        HalfEdge side;  ///< The one of its two half-edges that starts inside the footprint.
        std::uint32_t rank;
        Vec2 at;
    };

    Vec2 meetingPointBeside(HalfEdge side) const;
    /// Where the line between the two meeting points cuts a side, as a share of its length.
    double shortcutAcross(HalfEdge side) const;
    void straighten(const Progress& progress);
    void appendPiece(HalfEdge side, Ring& ring) const;

    const Triangulation& mesh_;
    const Territory& territory_;
    AlignedVector<Crossing> crossings_;  ///< Index 0 means no crossing, and has rank 0.
    AlignedVector<std::uint32_t> crossingOf_;
};

}  // namespace strata
