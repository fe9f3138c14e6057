#pragma once

namespace strata {

/// The fitted constants of `auto`. `./dev bench fit-maps` and `fit-distances` search for better
/// values. A pair that is named first and last eases from the one to the other on a logarithmic
/// scale.
struct AutoConstants {
    // A layout by distances: the springs. A vertex's share of one falls with its number of them.
    double nearStrength = 0.45;
    double nearFalloff = 0.9;
    double farStrength = 0.2;
    double farFalloff = 0.75;

    // A layout by distances: the shaping.
    double shapingSlack = 0.7;
    double shapingPivotStrength = 0.6;
    double shapingInertia = 0.88;

    // A layout by distances: the refining.
    double firstRepulsion = 0.07;
    double lastRepulsion = 0.21;
    double firstTension = 0.025;
    double lastTension = 0.005;
    double chainTension = 0.1;  ///< Added for a graph of chains, which would break into dashes.
    double firstRate = 9;
    double lastRate = 2;
    double firstLongestStep = 4;
    double lastLongestStep = 0.8;
    double inertia = 0.9;
    double pivotStiffness = 0.035;  ///< Of all of a vertex's pivot springs together.
    double typicalStress = 0.08;    ///< A shape with more needs stiffer pivot springs.
    double verticesAlongHop = 3;    ///< Where more would lie along one, a hop is longer.
    double hopLength = 1.7;         ///< At the start, where there is room for it.

    // A map.
    double cutDiscount =
        0.5;               ///< An edge's factor for each level on which it joins two aggregates.
    double tether = 0.05;  ///< The pull towards an ancestor's centroid, times its mass.
    double coarseTether = 0.3;  ///< The same on a coarse level.
    double gravity = 1.3;       ///< The same towards the centroid of all.
    double growthPower = 0.54;  ///< Going down a level, the map grows by the counts' ratio to this.
    double scatter = 0.32;      ///< How far from its parent a member starts.
    double firstCoarseRepulsion = 0.053;
    double lastCoarseRepulsion = 0.12;
    double sharedRepulsion = 5;  ///< Divided among a level's aggregates, or a few would collapse.
    double firstMapRepulsion = 0.054;
    double lastMapRepulsion = 0.51;
    /// The vertices' repulsion falls with the mean degree to this power. That keeps a neighbourhood
    /// about as wide as the kernel.
    double degreeFalloff = 1.2;
    double usualDegree = 8;   ///< Where that begins.
    double rampShare = 0.38;  ///< The share of a level's iterations over which the repulsion rises.
    double mapSlack = 0.37;
    double fade = 0.0088;
    double firstMapRate = 2.1;
    double lastMapRate = 0.91;
    double mapInertia = 0.82;
    double mapLongestStep = 2;
    double mostGain = 12;

    // A map of own groups.
    double groupCohesion = 0.9;   ///< Like `tether`, towards the group's centroid.
    double farthestMember = 1.5;  ///< From that centroid, in radii of the group's disc.
    double looseStiffness = 0.2;  ///< Steadies a member that has no springs.
    double widestGap = 0.06;      ///< Between groups without ties, in radii of the map.
    // The steady pulls on members towards other groups. Over the root of the group's mass, these
    // bound the sum of their lengths and the length of their sum. The last bounds each one.
    double totalOutwardPull = 0.4;
    double netOutwardPull = 0.2;
    double mostOutwardPull = 0.08;

    // Communities that keep to themselves: the most cohesion that one gets, and how much gravity
    // gives way to the mean of that.
    double islandCohesion = 0.3;
    double gravityRelief = 1.8;

    // A map of vectors: the homes' distance from their centre, over the root of their number.
    double homeSpread = 1.25;

    double theta = 1.4;  ///< As in RepulsionField, for both kinds of layout.
};

}  // namespace strata
