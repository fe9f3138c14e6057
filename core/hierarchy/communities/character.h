#pragma once

#include "core/hierarchy/hierarchy.h"
#include "core/support/progress.h"

/// Two measures that tell what kind a graph is.
namespace strata {

/// How much more modular the `counted` vertices are under `communities` than vertices with the same
/// degrees and weights that are wired at random: 0 at chance, and 1 at the most that there can be.
double evidenceOf(const GraphView& graph, const Partition& communities,
                  std::span<const std::uint8_t> counted, const Progress& progress);

/// The mean distance in the connected `component` of a hierarchy's graph over that in a small world
/// of its size. Social networks have about 1, and meshes and road networks 3 or more. A tree counts
/// as 3 at least, for it too has a shape to keep.
double widthOf(const Hierarchy& hierarchy, std::span<const Vertex> component);

}  // namespace strata
