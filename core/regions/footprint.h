#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/space/plane.h"

namespace strata {

/// The area that points in the plane cover: their morphological closing with a margin, so it
/// bridges narrow gaps and has a smooth outline.
class Footprint {
public:
    /// Cuts that part two groups of points, however narrow the gap between them.
    struct Channels {
        std::span<const Vertex> groups;  ///< For each point. Empty for no channels.
        std::function<bool(Vertex, Vertex)> runBetween;
    };

    /// There must be a point.
    Footprint(std::span<const Vec2> points, const Channels& channels);

    /// Points just outside, all along the outline.
    std::vector<Vec2> outsideSamples() const;

    /// The share of the way from a point inside to one outside at which the outline lies.
    double crossing(Vec2 inside, Vec2 outside) const;

private:
    /// In cells: positive inside and negative outside.
    double signedDistanceAt(Vec2 point) const;

    Vec2 origin_;
    double cell_ = 1;
    Matrix<float> signedDistances_;
};

}  // namespace strata
