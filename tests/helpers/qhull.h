#pragma once

#include "core/graph/graph.h"
#include "core/support/matrix.h"

namespace strata::test {

/// The edges of the Delaunay triangulation of points in the plane, by Qhull, as an oracle. Qhull
/// fails on coincident or collinear points, so all are perturbed slightly first.
Graph qhullDelaunayGraph(const Points& points);

}  // namespace strata::test
