#pragma once

#include "core/graph/graph.h"
#include "core/support/matrix.h"

namespace strata {

/// The edges of the Delaunay triangulation of points in the plane, by Qhull. Coincident and
/// collinear points are moved by a hair first.
Graph delaunayGraph(const Points& points);

}  // namespace strata
