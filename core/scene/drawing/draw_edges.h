#pragma once

#include "core/picture/marks.h"
#include "core/scene/drawing/sighting.h"

namespace strata {

/// The edges with an end in or near the view. They share a fixed amount of ink, and where that does
/// not suffice the long ones, those between hubs and those between groups fade first.
Layer drawEdges(const Framing& framing, const Sighting& sighting, double budget,
                const Progress& progress);

/// All the edges of the selected and the hovered nodes.
Layer drawOwnEdges(const Framing& framing, const Sighting& sighting, std::optional<Node> hovered);

}  // namespace strata
