#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// A breadth-first tree of each component of a graph. Nothing in it is recursive.
struct RootedForest {
    /// Why a vertex is the root.
    enum class Reason { Chosen, OnlySource, OnlySink, ListedFirst, Centre };

    /// The `chosen` vertex is the root of its component, unless it is noVertex. Any other root is
    /// the one that the directions or the file's order tell, or else the centre. O(edges).
    explicit RootedForest(const Dataset& dataset, Vertex chosen = noVertex);

    /// One tree after another, the largest first, and each from its root down.
    std::vector<Vertex> order;
    std::vector<Vertex> roots;
    Reason reason = Reason::Centre;  ///< For the first root.
    bool holdsEveryEdge = true;      ///< Whether the graph is a forest.

    // By vertex.
    std::vector<Vertex> parents;  ///< noVertex for a root.
    std::vector<Vertex> depths;
    std::vector<Vertex> sizes;  ///< Of its subtree.

    std::span<const Vertex> children(Vertex v) const {
        return std::span(order).subspan(firstChild_[v], childCounts_[v]);
    }
    bool isLeaf(Vertex v) const { return childCounts_[v] == 0; }
    Vertex leafCount() const { return static_cast<Vertex>(std::ranges::count(childCounts_, 0)); }
    Vertex height() const { return depths.empty() ? 0 : std::ranges::max(depths); }

private:
    /// Appends the tree from a root to the order, and returns its part of that.
    std::span<const Vertex> grow(const GraphView& graph, Vertex root);
    std::pair<Vertex, Reason> rootOf(const Dataset& dataset, std::span<const Vertex> members);

    std::vector<Vertex> firstChild_;
    std::vector<Vertex> childCounts_;
};

}  // namespace strata
