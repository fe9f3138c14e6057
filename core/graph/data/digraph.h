#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// A dataset's edges as paths and measures follow them: an arc for each ordered pair, with its
/// signed weight. An undirected edge runs both ways. A view's loop() is the weight of the
/// self-loops.
class Digraph {
public:
    explicit Digraph(const Dataset& dataset);

    bool isDirected() const { return incoming_ != outgoing_; }
    const Graph& outgoing() const { return *outgoing_; }
    const Graph& incoming() const { return *incoming_; }
    bool hasLoopAt(Vertex v) const { return !looped_.empty() && looped_[v]; }

private:
    std::shared_ptr<const Graph> outgoing_;
    std::shared_ptr<const Graph> incoming_;
    std::vector<bool> looped_;
};

/// From the graph's cache, if it was made before.
std::shared_ptr<const Digraph> digraphOf(const Dataset& dataset);

/// The vertices along a path of the fewest arcs, with both ends. Empty if there is none.
std::vector<Vertex> shortestPath(const GraphView& arcs, Vertex from, Vertex to);

}  // namespace strata
