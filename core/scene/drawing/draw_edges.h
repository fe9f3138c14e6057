#pragma once

#include "core/picture/marks.h"
#include "core/scene/drawing/projected_nodes.h"

namespace strata {

struct DrawnEdges {
    Layer layer;
    bool hasRoom = false;  ///< Whether they are few enough for parallel ones to be drawn apart.
};

/// The edges with an end in or near the view. They share a fixed amount of ink, and where that does
/// not suffice the long ones, those between hubs and those between groups fade first.
DrawnEdges drawEdges(const SceneView& sceneView, const ProjectedNodes& projected, double budget,
                     const Progress& progress);

/// DrawnEdges::hasRoom, without drawing them.
bool edgesHaveRoom(const SceneView& sceneView, const ProjectedNodes& projected);

/// All the edges of some nodes of the level in view, which are in rising order.
Layer drawOwnEdges(const SceneView& sceneView, const ProjectedNodes& projected,
                   std::span<const Vertex> owners, bool hasRoom, bool areSelected = false);

/// Edges that are themselves selected or pointed at.
Layer drawChosenEdges(const SceneView& sceneView, const ProjectedNodes& projected,
                      std::span<const EdgeKey> edges, double opacity, bool hasRoom);

}  // namespace strata
