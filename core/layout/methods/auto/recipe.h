#pragma once

#include "core/layout/forces/force_engine.h"
#include "core/layout/forces/spring_table.h"
#include "core/layout/methods/auto/constants.h"

namespace strata {

struct VectorNeighbours;

enum class Effort { Draft, Normal, Best };

/// How much work a layout gets.
struct Budget {
    std::size_t pivots = 0;
    std::size_t farSprings = 0;  ///< For each vertex, to those two hops away.
    int shapingIterations = 0;
    int refiningIterations = 0;
    /// Scales the pivot springs. A longer run keeps the shape with less, and so refines more
    /// freely.
    double pivotStiffness = 1;
    int mapIterations = 0;  ///< On one level of a map.
};

/// A small graph gets more for each vertex, since that costs no time that anyone would notice.
Budget budgetFor(Effort effort, Vertex vertices);

/// The forces and the pace of one iteration with t-SNE's kernel.
struct Balance {
    double repulsion = 0;
    double tension = 0;  ///< As in Springs.
    double slack = 0;    ///< Likewise. It keeps vertices with the same neighbours from coinciding.
    double fade = 0;     ///< Likewise.
    double rate = 1;
    double inertia = 0;
    double longestStep = 1;
    double mostGain = 1;
    double pivotStiffness = 0;  ///< The mean of all of a vertex's pivot springs together.
    /// How readily the pivot springs take on the size that the other forces give, from 0 to 1.
    double scaleFreedom = 1;
    int farFieldIterations = 5;  ///< As in Forces.

    /// Without pivots or tethers.
    Forces forces(const SpringTable& springs, double theta) const;
    Momentum::Pace pace() const;
};

/// `share` of the way from one to the other.
Balance between(const Balance& from, const Balance& to, double share);

/// What a map of vectors takes in place of the usual constants. It has no tethers, which would part
/// what the vectors do not. Its repulsion is weak, which leaves gaps between distinct clusters,
/// unless the vectors are one cloud or lie on a surface, which would then fall apart.
AutoConstants forVectors(AutoConstants constants, const VectorNeighbours& vectors);

/// For the vertices of a map, `share` of the way through their iterations.
Balance mapBalance(const AutoConstants& constants, double meanDegree, double locality,
                   double share);

/// The same for a coarse level of `count` aggregates.
Balance coarseBalance(const AutoConstants& constants, Vertex count, double locality, double share);

/// Balances the forces of a layout by distances, by a few measures of its graph.
class DistanceRecipe {
public:
    DistanceRecipe() = default;
    /// `leastStress` is that of the graph's layout by stress alone.
    DistanceRecipe(const AutoConstants& constants, const GraphView& graph, double leastStress,
                   double locality);

    /// `share` goes from 0 to 1.
    Balance at(double share) const;

private:
    AutoConstants constants_;
    /// Above 1 for a small world, which fits the plane badly and needs stiffer pivot springs.
    double crowding_ = 1;
    /// 1 if all degrees are equal. Hubs need weak repulsion to keep their leaves around them.
    double degreeSkew_ = 1;
    double chainShare_ = 0;  ///< Of the vertices, those with two neighbours.
    double locality_ = 1;
    /// 1 for a graph that stress alone should decide: a dozen vertices, which are too few to push
    /// each other apart, or a table of all pairs, which has no neighbourhoods to find.
    double stressShare_ = 0;
    double completeness_ = 0;  ///< Near 1 only if nearly all pairs are joined.
    double slack_ = 0;
};

}  // namespace strata
