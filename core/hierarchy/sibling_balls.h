#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/hierarchy/balls.h"
#include "core/support/space/geometry.h"

namespace strata {

enum class Packing {
    Tight,  ///< Squeezed round, to fill a parent.
    Loose,  ///< Round, with enough room left for the shape of the edges to show.
    Free,   ///< In their own shape, with no parent to fill.
};

/// Gives one family of siblings balls that do not overlap. Reuse one object for many families:
/// it allocates only for very large ones.
class SiblingBalls {
public:
    /// Starts a family, whose centres and speeds the caller then fills in.
    void reset(std::size_t count, std::size_t dimension);

    Points& centres() { return balls_.centres; }
    /// How fast each ball grows. Positive.
    std::span<double> speeds() { return speeds_; }
    const Balls& balls() const { return balls_; }

    /// Nudges the centres until balls with radii in proportion to the speeds lie side by side.
    /// Without this, one close pair stops two balls early and leaves the rest of the room empty.
    void makeRoom(Packing packing);

    /// Grows every ball at its speed until it meets another (Quiring and Vassilevski, 2021,
    /// algorithm 1), over all pairs. In a large family a ball watches only its nearest siblings,
    /// and stops half way to the last of them. Coincident centres are moved apart first.
    void expand();

    /// Moves and scales the family to just fit inside a parent's ball (section 3.2).
    void fitInto(ConstPoint parentCentre, double parentRadius);

private:
    bool isSmall() const;
    void separateCoincident();
    void findRivals();
    /// Calls visit(j) for each sibling j < `below` that ball i could touch.
    template <class Visit>
    void forRivals(std::uint32_t i, std::size_t below, const Visit& visit) const;
    /// One sweep. Returns the worst overlap, as a share of the distance that the pair needs.
    double pushApart();
    double collisionTime(std::uint32_t i) const;

    Balls balls_;
    std::vector<double> speeds_;
    double timeLimit_ = 0;
    std::vector<double> caps_;  ///< In a large family, the radius up to which the rivals suffice.
    Graph rivals_;              ///< Empty in a small family, where all are rivals.
    std::vector<std::pair<double, std::uint32_t>> collisions_;
    std::vector<double> middle_;
};

}  // namespace strata
