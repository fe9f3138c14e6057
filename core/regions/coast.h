#pragma once

#include <span>
#include <vector>

#include "core/support/matrix.h"
#include "core/support/space/plane.h"

namespace strata {

/// Where the land ends around points in the plane. The land is their morphological closing with a
/// margin, so it bridges narrow gaps and has a smooth outline.
class Coast {
public:
    /// There must be a point.
    explicit Coast(std::span<const Vec2> points);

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
