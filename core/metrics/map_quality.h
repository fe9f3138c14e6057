#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/graph/partition.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// How well one level of aggregates serves a map.
struct LevelQuality {
    double modularity = 0;  ///< With the graph's weights.
    double parts = 1;       ///< The number of equal aggregates that would have the same entropy.
    /// The share of the vertices that are in the largest piece of their aggregate, where two touch
    /// if the Delaunay triangulation joins them. Only in two dimensions.
    std::optional<double> wholeness{};
};

/// How well a layout serves as a map. Higher is better.
struct MapQuality {
    /// The mean share of a vertex's d neighbours that are among the d points nearest to it.
    double recall = 0;
    /// The share of the vertices whose class is the commonest among their ten nearest points.
    std::optional<double> classAccuracy{};
    /// The share of the bounding box that is in use, by the entropy of a histogram. Only in two
    /// dimensions.
    std::optional<double> fill{};
    std::vector<LevelQuality> levels{};
};

struct MapQualityOptions {
    bool isExact = false;  ///< Otherwise recall and class accuracy are means over 5,000 vertices.
    const Partition* classes = nullptr;
    std::span<const Partition> levels{};  ///< Each divides the input vertices.
};

MapQuality measureMap(const GraphView& graph, const Points& positions,
                      const MapQualityOptions& options = {}, const Progress& progress = {});

}  // namespace strata
