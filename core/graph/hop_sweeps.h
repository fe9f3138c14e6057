#pragma once

#include <cstdint>
#include <span>

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace strata {

/// Whether a search from `source` floods the graph in a few hops. It reads a small part of it.
bool isSmallWorld(const GraphView& graph, Vertex source);

inline constexpr std::size_t mostSweptSources = 64;

/// Breadth-first search from up to mostSweptSources sources at once, with a bit for each (Then and
/// others, 2014). Each hop is one parallel sweep over the edges, so it pays only in a small world.
///
/// Writes the hops from source i to `hops`[i]. Returns false, with the rows incomplete, if some
/// vertex is too far away for it to pay, or cannot be reached.
bool sweepHops(const GraphView& graph, std::span<const Vertex> sources,
               std::span<std::uint8_t* const> hops, const Progress& progress);

}  // namespace strata
