#pragma once

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

/// Last touches to a layout by distances, which serve the eye more than any measure.
namespace strata {

/// Draws in the few vertices that lie far outside the bulk, so that a tendril does not set the
/// scale.
void reinInOutliers(Points& positions);

/// The most vertices that anyone reads one by one.
inline constexpr Vertex mostReadable = 2000;

/// The gap that lets a connected graph in the plane be read vertex by vertex. It is 0 for a graph
/// that is too large for that.
double readableGap(const GraphView& graph, const Points& positions);

/// Pushes discs in the plane apart until they hardly overlap. The smaller of two gives way more.
void pushApart(std::span<const double> radii, Points& centres, const Progress& progress);

}  // namespace strata
