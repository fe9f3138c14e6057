#pragma once

#include <vector>

#include "ui/scene/marks.h"
#include "ui/scene/palette.h"

namespace strata {

/// What one use of colour means.
struct LegendKey {
    struct Entry {
        QString label;
        Colour colour;
    };

    QString title;
    std::vector<Entry> entries;
    /// If so, the entries are evenly spaced stops of a scale, labelled at its ends.
    bool isScale = false;
    std::size_t omitted = 0;  ///< Entries beyond these.
};

using Legend = std::vector<LegendKey>;

LegendKey edgeLengthLegend();

/// The height of the strip along the bottom of a picture that the legend takes, a row for each key.
double heightOf(const Legend& legend);

Layer drawLegend(const Legend& legend, QSizeF picture, const Theme& theme);

}  // namespace strata
