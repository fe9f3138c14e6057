#pragma once

#include "core/graph/partition.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

/// The size of the aggregate that a typical input vertex is in: the geometric mean over the
/// vertices that are `counted`. Their number over this is the effective number of aggregates.
double typicalSize(std::span<const Vertex> sizes, std::span<const std::uint8_t> counted);

struct Gathering {
    GraphView graph;
    std::span<const Vertex> sizes;          ///< The input vertices in each vertex.
    std::span<const Vertex> outerParts;     ///< Only vertices in the same one merge.
    std::span<const std::uint8_t> counted;  ///< Nonzero for those that typicalSize() counts.
    double wantedSize;                      ///< By typicalSize().
    double mostSize;                        ///< Likewise.
    Seed seed;
    const Progress& progress;
};

/// Connected aggregates of similar sizes, by rounds of label propagation under a limit on size
/// (Meyerhenke, Sanders and Schulz, 2014). About O(edges).
Partition gatherEvenly(const Gathering& task);

}  // namespace strata
