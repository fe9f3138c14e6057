#pragma once

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// Removes crossings from a small tree in the plane, or from the trees that hang off a graph with
/// few cycles. Each branch is turned, mirrored or shrunk about its root where that leaves fewer
/// crossings, and few vertices closer than `gap`. It leaves any other graph alone.
void untangleBranches(const GraphView& graph, double gap, Points& positions,
                      const Progress& progress);

}  // namespace strata
