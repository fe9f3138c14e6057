#pragma once

#include <optional>

#include "core/graph/data/dataset.h"

namespace strata {

/// What a layout needs of a graph that joins vectors to their nearest.
struct VectorNeighbours {
    std::shared_ptr<const Vectors> sketch;  ///< As in Dataset.
    /// The graph, with more weight on an edge the nearer it ranks at its ends. Absent if the graph
    /// has weights of its own, or no distances.
    std::optional<Graph> ranked{};
    /// How many dimensions a vertex's neighbours fill (Levina and Bickel, 2004).
    double intrinsicDimension = 10;
};

/// The dataset must have a sketch.
VectorNeighbours vectorNeighboursOf(const Dataset& dataset);

}  // namespace strata
