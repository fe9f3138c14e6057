#pragma once

#include <cmath>
#include <vector>

#include "core/picture/marks.h"
#include "core/scene/palette.h"

namespace strata {

/// What one use of colour means.
struct LegendKey {
    struct Entry {
        std::string label;
        Colour colour;
    };

    std::string title;
    std::vector<Entry> entries;
    /// If so, the entries are evenly spaced stops of a scale, labelled at its ends.
    bool isScale = false;
    std::size_t omitted = 0;  ///< Entries beyond these.
    int mostRows = 4;
};

using Legend = std::vector<LegendKey>;

LegendKey edgeLengthLegend();

/// The height of the strip along the bottom of a picture that the legend takes. Each key starts a
/// row.
double heightOf(const Legend& legend, double width = HUGE_VAL, int textSize = usualTextSize);

Layer drawLegend(const Legend& legend, Size picture, const Theme& theme,
                 int textSize = usualTextSize);

}  // namespace strata
