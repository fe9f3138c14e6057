#pragma once

#include "core/graph/partition.h"
#include "core/support/matrix.h"

namespace strata {

/// How many distinct clusters some `regions` of the rows make up. Two regions that are `linked` are
/// parts of one cluster unless their centres lie `leastDeviations` of their own standard deviations
/// apart, along the line between them.
Vertex countDistinctClusters(const Vectors& rows, const Partition& regions, const GraphView& linked,
                             double leastDeviations);

}  // namespace strata
