#pragma once

#include "core/support/matrix.h"

namespace strata {

struct Eigenpairs {
    std::vector<double> values;  ///< In rising order.
    Matrix<double> vectors;      ///< A column for each value.
};

/// All eigenpairs of a dense symmetric matrix, with orthonormal vectors. O(n^3).
Eigenpairs symmetricEigenpairs(const Matrix<double>& matrix);

/// Centres the points and turns them so that they spread most along the first axis, next along the
/// second, and so on. Screens are wider than tall, so this also makes the most of one.
void turnToPrincipalAxes(Points& points);

/// Turns, mirrors and moves `points`, without scaling them, to lie as near to `reference` as they
/// can: the orthogonal Procrustes fit. Both have one shape.
void turnToMatch(Points& points, const Points& reference);

/// The motion that turnToMatch() makes, for use on other points too.
struct RigidMotion {
    std::vector<double> from;
    Matrix<double> turn;
    std::vector<double> to;

    /// With a `factor`, the points also spread about `to` by that much.
    void apply(Points& points, double factor = 1) const;
};

RigidMotion motionToMatch(Points points, const Points& reference);

}  // namespace strata
