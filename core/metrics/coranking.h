#pragma once

#include <optional>

#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// How well a projection keeps the order of neighbours (Lee and Verleysen, 2010). Q(K) is the share
/// of the K nearest that stay among the K nearest. Both scores are means of it, on either side of
/// the K at which it exceeds chance by most. 1 is perfect.
struct RankQuality {
    double local = 0;
    double global = 0;
};

/// On a sample of up to 2,000 rows. Absent with fewer than four.
std::optional<RankQuality> measureRanks(const Vectors& vectors, const Points& projection,
                                        const Progress& progress = {});

}  // namespace strata
