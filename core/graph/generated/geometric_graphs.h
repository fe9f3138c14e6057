#pragma once

#include "core/graph/edge_list.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// Joins two points if they are at most `radius` apart. Throws Error if that is too many to hold.
EdgeList radiusGraph(const Points& points, double radius, const Progress& progress = {});

/// Joins each pair whose correlation C is at least `threshold`, with the weight ((C + 1) /
/// 2)^gamma.
EdgeList correlationGraph(const Matrix<double>& correlations, double gamma, double threshold = -1);

}  // namespace strata
