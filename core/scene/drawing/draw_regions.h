#pragma once

#include "core/picture/marks.h"
#include "core/scene/framing.h"

namespace strata {

struct RegionInView {
    Node node;
    const Region* region = nullptr;  ///< Null in three dimensions.
    double side = 0;                 ///< In pixels, of a square as large as it is.
    double parentSide = 0;           ///< 0 for an outermost one.
    double presence = 1;             ///< A sub-region fades in as it and its parent grow.
    double tint = 0;  ///< How far its ground is from the background towards its colour.
};

/// Each comes before those in it. None unless the scene has an atlas.
std::vector<RegionInView> regionsInView(const Framing& framing);

/// What stands in for the regions when names are placed in three dimensions: the aggregates that
/// give the hues, and the parts of those that have outgrown the view. None for a flat layout.
std::vector<RegionInView> aggregatesInSpace(const Framing& framing);

/// A layer for each of their levels, and one of the outermost borders.
std::vector<Layer> drawRegions(const Framing& framing, std::span<const RegionInView> regions,
                               const Progress& progress);

/// A few arcs between the regions that most edges join.
Layer drawLinks(const Framing& framing, std::span<const RegionInView> regions);

}  // namespace strata
