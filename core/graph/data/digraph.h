#pragma once

#include "core/graph/data/dataset.h"
#include "core/graph/partition.h"

namespace strata {

/// The end of a message about something that needs directions, which the graph lacks.
inline constexpr const char* howToDirect =
    "--directed yes reads each edge from its first end to its second";

/// Throws Error if the dataset has edges and none is directed. `task` is what needs them.
void requireDirections(const Dataset& dataset, std::string_view task);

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

/// The vertices along a shortest cycle through `v`, from `v` on. Empty if there is none. Self-loops
/// do not count. With `parts`, the search and its cost stay within the part that holds `v`.
std::vector<Vertex> shortestCycle(const GraphView& arcs, Vertex v,
                                  const Partition* parts = nullptr);

/// Which edges to follow from a vertex: all, those that leave it, or those that come to it.
enum class Follow { Both, Out, In };

/// The `starts`, which are distinct, and all that lies within `hops` of them, in rising order.
std::vector<Vertex> verticesReached(const Dataset& dataset, std::vector<Vertex> starts,
                                    Follow follow, Vertex hops = noVertex);

}  // namespace strata
