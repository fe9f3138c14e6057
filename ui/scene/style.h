#pragma once

#include "ui/scene/palette.h"

namespace strata {

enum class EdgeColouring { Aggregate, Length };

/// How a layout looks: all that a person can choose about it, apart from the view.
struct Style {
    Theme theme = Theme::light();
    EdgeColouring edgeColouring = EdgeColouring::Aggregate;
    bool showsEdges = true;
    bool showsBalls = true;  ///< Those of the levels above the one in view.
    bool showsLegend = true;

    bool operator==(const Style&) const = default;
};

}  // namespace strata
