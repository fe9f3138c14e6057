#pragma once

#include <cmath>
#include <vector>

#include "core/picture/marks.h"
#include "core/scene/look/style.h"

namespace strata {

/// What one use of colour or size means.
struct LegendKey {
    struct Swatch {
        std::string label;
        Colour colour;  ///< Transparent if it stands only for a shape.
        std::optional<VertexShape> shape{};
    };
    struct Sample {
        std::string label;
        double radius = 0;
    };

    std::string title;
    /// Evenly spaced stops of a scale. The first, the last and perhaps the middle one have labels.
    std::vector<Swatch> scale{};
    std::vector<Swatch> swatches{};
    std::vector<Sample> samples{};
    bool canBePicked = true;       ///< Whether a click on a swatch means anything.
    bool samplesAreLines = false;  ///< If so, a radius is half a width.
    int mostRows = 4;              ///< The swatches beyond these rows are only counted.
    bool followsView = true;       ///< False if the vertices have shades of its colours.
    /// For a scale bar, the pixels that a length of 1 takes. Otherwise 0.
    double pixelsPerLength = 0;
};

using Legend = std::vector<LegendKey>;

LegendKey edgeLengthKey();
LegendKey scaleBarKey(std::string title, double pixelsPerLength);

/// The titles of its keys, each followed by the labels of its swatches.
std::vector<std::string> labelsIn(const Legend& legend);

/// The style's other words for the titles and labels of the legend.
class LegendWording {
public:
    explicit LegendWording(const Style& style);

    std::string of(const std::string& label) const;
    /// Without the keys and the swatches that are to have no words.
    Legend pruned(Legend legend) const;

private:
    Settings texts_;
};

/// Draws the legend in the style's corner of `room`, wrapped to its width. Shrinks `room` by the
/// legend's height.
Layer drawLegend(const Legend& legend, const Style& style, Rect& room);

}  // namespace strata
