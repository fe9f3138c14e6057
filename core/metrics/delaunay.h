#pragma once

#include "core/graph/graph.h"
#include "core/support/matrix.h"

namespace strata {

/// The edges of the Delaunay triangulation of finite points in the plane. The points are perturbed
/// by 10^-7 of their spread first, so that coincident ones each get neighbours.
Graph delaunayGraph(const Points& points);

}  // namespace strata
