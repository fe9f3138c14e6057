#pragma once

#include "core/layout/solver.h"

namespace strata {

/// Opens a gap in a flat map wherever two communities touch that share almost no edges. The
/// vertices near such a border give way smoothly, so they keep their neighbours. O(vertices).
void openChannels(const Problem& problem, Points& positions);

}  // namespace strata
