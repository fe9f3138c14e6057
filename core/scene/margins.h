#pragma once

#include <vector>

#include "core/scene/look/legend.h"

namespace strata {

/// What stands above and below the graph in a picture: the title, the legend and the caption.
struct Margins {
    std::vector<Layer> layers;
    Rect room;  ///< What they leave of the picture. Empty if they fill it.
};

Margins drawMargins(const Legend& legend, Size picture, const Style& style);

/// Someone's text as valid UTF-8, with its line breaks kept.
std::string asParagraphs(const std::string& text);

}  // namespace strata
