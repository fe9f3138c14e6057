#pragma once

#include "core/picture/marks.h"
#include "core/scene/drawing/sighting.h"

namespace strata {

struct DrawnEdges {
    Layer layer;
    bool hasRoom = false;  ///< Whether they are few enough for parallel ones to be drawn apart.
};

/// The edges with an end in or near the view. They share a fixed amount of ink, and where that does
/// not suffice the long ones, those between hubs and those between groups fade first.
DrawnEdges drawEdges(const Framing& framing, const Sighting& sighting, double budget,
                     const Progress& progress);

/// All the edges of the selected and the hovered nodes.
Layer drawOwnEdges(const Framing& framing, const Sighting& sighting, std::optional<Node> hovered,
                   bool hasRoom);

/// The edges that are themselves selected or hovered.
Layer drawChosenEdges(const Framing& framing, const Sighting& sighting,
                      std::optional<EdgeKey> hovered, bool hasRoom);

}  // namespace strata
