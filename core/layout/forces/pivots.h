#pragma once

#include <vector>

#include "core/kernels/pivot_pull.h"
#include "core/layout/solver.h"

namespace strata {

/// The distances from a few random vertices to all. They are a sample of all pairs that costs
/// O(pivots * n), and carry the graph's global shape.
class Pivots {
public:
    /// Coarse distances are rounded to a byte each, where that is still finer than the pivots'
    /// spacing.
    enum class Precision { Fine, Coarse };

    /// `lengths` has one for each arc, or is empty for hops.
    Pivots(const GraphView& graph, std::span<const float> lengths, std::size_t count, Seed seed,
           const Progress& progress, Precision precision = Precision::Fine);

    std::size_t count() const { return vertices_.size(); }
    Vertex vertexCount() const { return vertexCount_; }
    Vertex vertex(std::size_t pivot) const { return vertices_[pivot]; }
    /// The typical distance from a pivot to the nearest other.
    float spacing() const { return spacing_; }
    float distance(std::size_t pivot, Vertex v) const { return distances_[pivot][v]; }

    /// Springs whose total force estimates that of stress over all pairs. They go to one of several
    /// equal `batches` of the pivots. `places` is filled with those pivots' positions, and must
    /// outlive the result.
    PivotSprings springs(const Axes& positions, Axes& places, std::size_t batch = 0,
                         std::size_t batches = 1) const;

    /// A sample of the pairs of a layout, which gives its stress and its best scale.
    StressSums sampleStress(const Points& positions) const;
    /// Centres and scales `positions` so that their stress is least.
    void bringToScale(Axes& positions) const;

private:
    /// at(v, axis) is a coordinate.
    template <class Coordinate>
    StressSums sampleStress(std::size_t dimension, const Coordinate& at) const;

    Vertex vertexCount_;
    std::vector<Vertex> vertices_;
    std::vector<DistanceRow> distances_;
    float spacing_ = 1;
};

}  // namespace strata
