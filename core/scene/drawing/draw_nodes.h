#pragma once

#include "core/picture/marks.h"
#include "core/scene/drawing/projected_nodes.h"

namespace strata {

/// The share of the occupied area that specks may hide.
double speckCoverOf(const Scene& scene);
/// The opacity of the rims of the balls around the level in view.
double rimOpacityOf(const Scene& scene, std::size_t level);

/// The discs of the vertices in view, or the balls of the aggregates.
Layer drawNodes(const SceneView& sceneView, const ProjectedNodes& projected, double budget,
                const Progress& progress);

/// The balls of a level above the one in view.
Layer drawOuterBalls(const SceneView& sceneView, std::size_t level);

/// The discs of some vertices, where those are in view and more than specks.
Layer drawVertexDiscs(const SceneView& sceneView, const ProjectedNodes& projected,
                      std::vector<Vertex> vertices);

/// A ring around each of the selection's nodes.
Layer drawRings(const SceneView& sceneView, const Selection& selection, double opacity);

/// A dot in each node that is pinned.
Layer drawPins(const SceneView& sceneView, const ProjectedNodes& projected);

}  // namespace strata
