#pragma once

#include <optional>

#include "core/graph/partition.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// How true a layout is to its graph. Lower is better for all four.
struct Quality {
    double stress = 0;              ///< As measureStress() defines it, in hops.
    double neighbourhoodError = 0;  ///< As neighbourhoodError() defines it.
    /// As clusterDistance() defines it. Absent with fewer than three clusters.
    std::optional<double> clusterDistance{};
    double edgeLengthSpread = 0;  ///< The edge lengths' standard deviation over their mean.

    /// Whether the stress and the neighbourhood error are means over samples of the sizes below.
    bool isSampled = false;
    std::size_t stressSources = 0;
    std::size_t neighbourhoodVertices = 0;
};

struct QualityOptions {
    bool isExact = false;  ///< Otherwise graphs of over 5,000 vertices are sampled.
    /// Null for the communities that maximise modularity.
    const Partition* clusters = nullptr;
};

Quality measureQuality(const GraphView& graph, const Points& positions,
                       const QualityOptions& options = {}, const Progress& progress = {});

/// The stress between the clusters' centroids, where two clusters should lie 1 - (the edges between
/// them) / (all edges) apart (Miller, Huroyan and Kobourov, 2023). Only the 2,000 largest count.
std::optional<double> clusterDistance(const GraphView& graph, const Points& positions,
                                      const Partition& clusters);

/// Communities of high modularity, by the Leiden algorithm. A large graph is first coarsened.
Partition findCommunities(const GraphView& graph, const Progress& progress = {});

}  // namespace strata
