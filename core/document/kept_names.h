#pragma once

#include "core/document/matching.h"

namespace strata {

/// Gives the aggregates of a filtered graph's `hierarchy` the names and the hues of those in
/// `earlier` that most of their members were in.
void keepNames(const MatchedPlacement& earlier, const Document& after, Hierarchy& hierarchy,
               const Progress& progress);

}  // namespace strata
