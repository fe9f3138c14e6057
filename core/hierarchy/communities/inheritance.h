#pragma once

#include "core/hierarchy/hierarchy.h"

/// A community's number decides its colour, so it should outlast a small change to the graph. An
/// earlier level gives each input vertex's aggregate, or noVertex if the vertex is new.
namespace strata {

/// The earlier level that has the highest modularity in `graph`. Empty if there are none.
std::span<const Vertex> mostModular(const GraphView& graph,
                                    std::span<const std::vector<Vertex>> earlier);

/// The same parts, with each new vertex alone, and with labels below the number of vertices.
std::vector<Vertex> completed(std::span<const Vertex> earlier);

/// `communities`, which divide the top level of `hierarchy`, with new numbers. Each takes that of
/// the `earlier` aggregate that it shares most with. The rest are numbered from the largest.
Partition numbered(const Partition& communities, const Hierarchy& hierarchy,
                   std::span<const Vertex> earlier);

}  // namespace strata
