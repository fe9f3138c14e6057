#pragma once

#include "core/layout/diagrams/drafting.h"
#include "core/layout/method.h"

namespace strata {

struct LayeredOptions {
    FlowDirection direction = FlowDirection::Down;
    bool fitsPage = true;
    double effort = 1;
    std::string root{};
};

/// Sugiyama, Tagawa and Toda's framework (1981): break the cycles, rank the vertices, order each
/// layer, and place them. cycles.h, ranking.h, ordering.h and coordinates.h tell how.
Layout layOutInLayers(LayoutJob& job, const LayeredOptions& options);

Method layeredMethod();

}  // namespace strata
