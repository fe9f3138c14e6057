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

}  // namespace strata
