#pragma once

#include <optional>

#include "core/graph/data/dataset.h"
#include "core/hierarchy/hierarchy.h"

namespace strata {

/// What a layout needs of a graph that joins vectors to their nearest.
struct VectorNeighbours {
    std::shared_ptr<const Vectors> sketch;  ///< As in Dataset.
    /// The graph, with more weight on an edge the nearer it ranks at its ends. Absent if the graph
    /// has weights of its own, or no distances.
    std::optional<Graph> ranked{};
    /// 1 if a vertex's neighbours fill two dimensions, as on a surface, and 0 if they fill five or
    /// more.
    double flatness = 0;
    Vertex regionCount = 0;   ///< Of the communities, without lone vertices.
    Vertex clusterCount = 0;  ///< The sets of regions that clear gaps separate.

    bool isOneCloud() const { return clusterCount == 1; }
    /// Modularity divides any graph of neighbours, even that of one round cloud. Empty if each
    /// region is a cluster.
    std::string noteOnRegions() const;
};

/// The dataset must have a sketch.
VectorNeighbours vectorNeighboursOf(const Dataset& dataset, const Hierarchy& hierarchy);

}  // namespace strata
