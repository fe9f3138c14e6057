#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/space/plane.h"

namespace strata {

/// Where the land ends around points in the plane. The land is their morphological closing with a
/// margin, so it bridges narrow gaps and has a smooth outline.
class Coast {
public:
    /// Where the sea runs between two groups of points, however narrow the gap.
    struct Channels {
        std::span<const Vertex> groups;  ///< For each point. Empty for no channels.
        std::function<bool(Vertex, Vertex)> runBetween;
    };

    /// There must be a point.
    Coast(std::span<const Vec2> points, const Channels& channels);

    /// Points in the sea, all along the coast.
    std::vector<Vec2> buoys() const;

    /// The share of the way from a point on land to one at sea at which the coast lies.
    double crossing(Vec2 land, Vec2 sea) const;

private:
    /// In cells: positive on land and negative at sea.
    double heightAt(Vec2 point) const;

    Vec2 origin_;
    double cell_ = 1;
    Matrix<float> heights_;
};

}  // namespace strata
