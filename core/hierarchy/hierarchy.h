#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/partition.h"

namespace strata {

/// A graph at level 0 and its ever coarser versions above it. Each vertex of a level is an
/// aggregate of vertices one level down.
class Hierarchy {
public:
    /// The input graph alone.
    explicit Hierarchy(std::shared_ptr<const Graph> input);

    /// Adds a level on top. `coarse` must be the contraction of the top graph by `partition`.
    void addLevel(Partition partition, Graph coarse);
    void addLevel(Partition partition);

    std::size_t levelCount() const { return levels_.size(); }
    std::size_t topLevel() const { return levels_.size() - 1; }

    const Graph& graph(std::size_t level) const { return *levels_[level].graph; }

    /// How `level`, which is below the top, falls into the aggregates of the next.
    const Partition& partition(std::size_t level) const { return levels_[level].partition; }

    /// For each aggregate of `level`, how many input vertices it holds.
    std::span<const Vertex> sizes(std::size_t level) const { return levels_[level].sizes; }

    /// The aggregate of level `above` that holds vertex `v` of `level`.
    Vertex ancestor(std::size_t level, Vertex v, std::size_t above) const {
        for (; level < above; ++level) v = partition(level).partOf(v);
        return v;
    }

    /// For each input vertex, its aggregate on `level`.
    std::vector<Vertex> aggregatesOfInput(std::size_t level) const;
    /// For each vertex of `level`, its place in an order that keeps every aggregate together.
    std::vector<Vertex> nestedRanks(std::size_t level) const;

private:
    struct Level {
        std::shared_ptr<const Graph> graph;
        std::vector<Vertex> sizes;
        Partition partition{};
    };
    std::vector<Level> levels_;
};

}  // namespace strata
