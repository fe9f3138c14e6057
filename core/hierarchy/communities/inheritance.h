#pragma once

#include "core/hierarchy/hierarchy.h"

/// What a hierarchy takes over from that of an earlier version of its graph, so that the picture
/// and its colours outlast a small change. An earlier level gives each input vertex's aggregate, or
/// noVertex if the vertex is new.
namespace strata {

/// The index of the earlier level that has the highest modularity in `graph`. There must be one.
std::size_t mostModular(const GraphView& graph, std::span<const std::vector<Vertex>> earlier,
                        double resolution);

/// For each vertex, the one whose earlier aggregates it takes: itself, or for one that is new to
/// its community, the nearest that is not.
std::vector<Vertex> nearestKnownVertices(const GraphView& graph, const Partition& communities,
                                         std::span<const Vertex> earlier);

/// The top level of `hierarchy`, divided as on an `earlier` level, and further where that is not
/// connected within the `outerParts`.
Partition inherited(const Hierarchy& hierarchy, std::span<const Vertex> earlier,
                    std::span<const Vertex> nearestKnown, std::span<const Vertex> outerParts);

/// The same parts, with each new vertex alone, and with labels below the number of vertices.
std::vector<Vertex> completed(std::span<const Vertex> earlier);

/// `communities`, which divide the top level of `hierarchy`, with new numbers. Each takes that of
/// the `earlier` aggregate that it shares most with. The rest are numbered from the largest.
Partition numbered(const Partition& communities, const Hierarchy& hierarchy,
                   std::span<const Vertex> earlier);

}  // namespace strata
