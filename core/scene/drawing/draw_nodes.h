#pragma once

#include "core/picture/marks.h"
#include "core/scene/drawing/sighting.h"

namespace strata {

/// The discs of the vertices in view, or the balls of the aggregates.
Layer drawNodes(const Framing& framing, const Sighting& sighting, double budget,
                const Progress& progress);

/// The balls of a level above the one in view.
Layer drawOuterBalls(const Framing& framing, std::size_t level);

/// A ring around what is selected or hovered, and a dot in what is pinned.
Layer drawRings(const Framing& framing, const Sighting& sighting, std::optional<Node> hovered);

}  // namespace strata
