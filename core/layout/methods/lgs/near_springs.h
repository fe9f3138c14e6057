#pragma once

#include "core/layout/forces/spring_table.h"
#include "core/layout/methods/lgs/lgs.h"

namespace strata {

/// The most vertices that a ball holds. Any more of a neighbourhood must come from pivots.
inline constexpr std::size_t mostExplored = 400;

/// The short distances of sparse LGS: every edge, and a weighted sample of each vertex's other
/// best-connected vertices, found by counting walks within a small ball around it. O(n) memory.
///
/// Each vertex's springs stand for its `neighbours` best-connected vertices. Rest lengths are
/// `shortening` less than the distances.
SpringTable nearSprings(const Problem& problem, const LgsOptions& options,
                        std::span<const float> lengths, std::size_t neighbours, float shortening,
                        const Progress& progress);

}  // namespace strata
