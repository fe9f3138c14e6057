#pragma once

#include <string>

#include "core/vectors/neighbour_graph.h"

namespace strata {

/// For each text, the weight of each of its terms: (1 + ln uses) (1 + ln(texts / texts that use
/// it)), which is called TF-IDF. A term that only one text uses is left out.
SparseRows termWeightsOf(std::span<const std::string> texts, const Progress& progress = {});

/// Joins each text to the `count` most similar, by the cosine of their terms' weights. That cosine
/// is the edge's weight. A text that shares no term is directionless.
NeighbourGraph textGraphOf(std::span<const std::string> texts, std::size_t count,
                           const Progress& progress = {});

}  // namespace strata
