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
        std::optional<Shape> shape{};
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

/// The height of the strip along the bottom of a picture that the legend takes.
double heightOf(const Legend& legend, double width, const Style& style);

Layer drawLegend(const Legend& legend, Size picture, const Style& style);

/// The swatch at a point, from the texts of the legend's layer.
std::optional<LegendKey::Swatch> swatchAt(std::span<const Text> texts, Vec2 point);

}  // namespace strata
