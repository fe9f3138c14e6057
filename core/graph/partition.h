#pragma once

#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// A division of a graph's vertices into non-empty parts, which can be read in both directions.
class Partition {
public:
    Partition() = default;

    /// Vertices with one label form a part. Parts are numbered in the order of their labels, which
    /// need not be consecutive. Costs O(vertices + largest label).
    explicit Partition(std::vector<Vertex> labels);

    Vertex vertexCount() const { return static_cast<Vertex>(partOf_.size()); }
    Vertex partCount() const { return static_cast<Vertex>(offsets_.size() - 1); }

    Vertex partOf(Vertex v) const { return partOf_[v]; }
    std::span<const Vertex> labels() const { return partOf_; }

    Vertex sizeOf(Vertex part) const { return offsets_[part + 1] - offsets_[part]; }

    /// The lowest-numbered of the largest parts. The partition must not be empty.
    Vertex largestPart() const;

    /// In rising order.
    std::span<const Vertex> members(Vertex part) const {
        return std::span(members_).subspan(offsets_[part], sizeOf(part));
    }

    /// The members of the parts from `begin` to `end`, part by part.
    std::span<const Vertex> members(Vertex begin, Vertex end) const {
        return std::span(members_).subspan(offsets_[begin], offsets_[end] - offsets_[begin]);
    }

    /// Where `v` stands among the members of its part.
    Vertex rankOf(Vertex v) const { return rankOf_[v]; }

private:
    std::vector<Vertex> partOf_;
    AlignedVector<Vertex> rankOf_;
    std::vector<Vertex> offsets_{0};
    AlignedVector<Vertex> members_;
};

/// The connected components, numbered by their lowest vertex.
Partition connectedComponents(const GraphView& graph);

/// Whether a component is too small to matter beside the `largest`.
constexpr bool isTinyComponent(std::size_t size, std::size_t largest) {
    return size == 1 || size * size < largest;
}

/// The connected pieces of the parts that `labels` names, numbered by their lowest vertex.
Partition connectedPieces(const GraphView& graph, std::span<const Vertex> labels);

/// The graph of the parts: weights between parts add up, and the weight inside one is its loop.
Graph contract(const GraphView& graph, const Partition& partition);

/// Overwrites `into` with the subgraph on one part, whose vertices are numbered by rankOf().
/// Allocates nothing once `into` has grown.
GraphView extractPart(const GraphView& graph, const Partition& partition, Vertex part,
                      Adjacency& into);

}  // namespace strata
