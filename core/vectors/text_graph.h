#pragma once

#include <string>

#include "core/vectors/neighbour_graph.h"

namespace strata {

/// Joins each text to the `count` most similar, by the cosine of their terms' weights. That cosine
/// is the edge's weight. A text that shares no term is directionless.
NeighbourGraph textGraphOf(std::span<const std::string> texts, std::size_t count,
                           const Progress& progress = {});

}  // namespace strata
