#pragma once

#include <functional>

#include "core/scene/scene.h"

/// What the drawing of edges needs that no view changes. The page gets the same values.
namespace strata {

/// Up to this many edges, even the faintest are all drawn.
inline constexpr std::size_t mostEdgesAllDrawn = 20'000;

/// How dark the edges of one level may be, and which of them come first.
class InkTerms {
public:
    InkTerms(const Scene& scene, std::size_t level);

    double meanDensity = 0;  ///< Over the area that the nodes occupy.
    double mostDensity = 0;
    /// A fainter edge is drawn this dark, or by chance not at all. That keeps the sum and saves
    /// time.
    double leastDensity = 0;
    int lengthRoots = 0;  ///< How often to take the square root of an edge's shortness.

    /// The absolute strength of the shown edges of an arc's pair, relative to the typical one. 0 if
    /// none is shown.
    double strengthOf(Arc arc) const {
        return hasOwnStrengths_ ? std::abs(look_.strengthOf(arc))
                                : graph_.weight(arc) / typicalWeight_;
    }
    /// An edge's claim to ink, before its length is known. `inverseRootDegree` is one over the root
    /// of the lesser degree of its ends.
    double priorityOf(Arc arc, double inverseRootDegree, bool isWithinGroup) const;
    /// The ink that an edge gets whatever its claim. A strong one is wide, and needs less.
    double floorOf(Arc arc) const {
        return isOfInput_ && backbone_.holds(arc)
                   ? backbone_.density() /
                         std::clamp(std::sqrt(strengthOf(arc)), 1.0, Rules::mostFloorCut)
                   : 0;
    }

private:
    const Graph& graph_;
    const EdgeLook& look_;
    const Backbone& backbone_;
    bool isOfInput_;
    bool hasOwnStrengths_;
    double typicalWeight_;
    bool isEven_;  ///< Where the edges' colours are the data, they all count.
    bool isSmallGraph_;
    double discountBetweenGroups_ = 1;
    double leastStrength_ = 1e-300;  ///< A weaker edge gets the ink of this one.
};

/// Some listed edges of one pair that are drawn as one.
struct Strand {
    std::span<const Vertex> rows;
    Vertex strongest = 0;  ///< One of them, which gives the colour.
    Vertex tail = 0;       ///< Without a direction, the lower.
    Vertex head = 0;
    double strength = 0;
    double widest = 0;  ///< 0 unless a column gives widths.
};

/// Visits the strands of a pair's or a vertex's `rows`, in the order of their lanes. Unless they
/// `areApart`, edges that have the same sign are one strand, if they run the same way or the
/// strokes tell no direction.
void forStrands(const EdgeLook& look, std::span<const Vertex> rows, bool areApart,
                bool tellsDirection, const std::function<void(const Strand&)>& visit);

std::size_t shownCountOf(const EdgeLook& look, std::span<const Vertex> rows);

/// The factor on the width of all edges.
double boldnessOf(const Style& style);

}  // namespace strata
