#pragma once

#include <limits>
#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

inline constexpr float unreachable = std::numeric_limits<float>::infinity();

/// Shortest paths from one source at a time. Reuse one object for many sources.
class ShortestPaths {
public:
    /// Fills `distances`, by breadth-first search in O(edges), or by Dijkstra's algorithm if there
    /// are `lengths`, one for each arc.
    void from(Vertex source, const GraphView& graph, std::span<float> distances,
              std::span<const float> lengths = {});

    /// The vertices that the last search reached, the nearest first.
    std::span<const Vertex> reached() const { return std::span(order_).first(reachedCount_); }

private:
    void byHops(Vertex source, const GraphView& graph, std::span<float> distances);
    void byLengths(Vertex source, const GraphView& graph, std::span<float> distances,
                   std::span<const float> lengths);

    std::vector<Vertex> order_;
    std::size_t reachedCount_ = 0;
    std::vector<std::pair<float, Vertex>> heap_;
};

}  // namespace strata
