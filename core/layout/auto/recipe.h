#pragma once

#include "core/graph/graph.h"

namespace strata {

enum class Effort { Draft, Normal, Best };

/// How much work a layout gets.
struct Budget {
    std::size_t pivots = 0;
    std::size_t farSprings = 0;  ///< For each vertex, to those two hops away.
    int shapingIterations = 0;
    int sortingIterations = 0;
    /// Scales Sorting::hold. A longer run keeps the shape with less, and so sorts more freely.
    double hold = 1;
};

/// A small graph gets more for each vertex, since that costs no time that anyone would notice.
Budget budgetFor(Effort effort, Vertex vertices);

/// The forces at one moment of the sorting.
struct Sorting {
    float repulsion = 0;
    float tension = 0;  ///< As in Springs.
    float slack = 0;    ///< Likewise. It keeps vertices with the same neighbours from coinciding.
    float rate = 1;     ///< As in Momentum::Pace.
    /// How readily the pivot springs take on the size that the other forces give, from 0 to 1.
    double give = 1;
    float hold = 0;  ///< The mean stiffness of all of a vertex's pivot springs together.
};

/// Balances the forces by two measures of a graph. The constants were fitted over meshes, power
/// grids and social networks together, for the truest neighbourhoods at little more stress.
class Recipe {
public:
    Recipe() = default;
    /// `leastStress` is that of the graph's layout by stress alone.
    Recipe(const GraphView& graph, double leastStress, double locality);

    /// `share` goes from 0 to 1.
    Sorting at(double share) const;

private:
    /// Above 1 for a small world, which fits the plane badly and needs a firmer hold.
    double crowding_ = 1;
    /// 1 if all degrees are equal. Hubs need weak repulsion to keep their leaves around them.
    double skew_ = 1;
    double locality_ = 1;
    /// 1 for a dozen vertices, which are too few to push each other apart.
    double tininess_ = 0;
    double slack_ = 0;
};

/// From `first` to `last` on a logarithmic scale.
float easedBetween(double first, double last, double share);

}  // namespace strata
