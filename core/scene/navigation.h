#pragma once

#include <optional>
#include <vector>

#include "core/scene/scene.h"

/// Questions about where to look, and what lies there.
namespace strata {

/// A camera, turned like the view's, that shows all of the view's level, clear of the legend.
Camera fitAll(const Scene& scene, const View& view);

/// A camera, turned like the view's, that an aggregate fills, or a vertex with its surroundings.
Camera fitNode(const Scene& scene, const View& view, Node node);

/// The node of the finest level that is nearest to `focus`, or else holds the leading vertex.
Vertex subjectOf(const Scene& scene, const std::optional<Vector3>& focus);

/// The finest level whose balls are large enough to tell apart at `zoom`.
std::size_t levelForZoom(const Scene& scene, double zoom);

/// The nearest zoom to `zoom` at which there is still something to see.
double sensibleZoom(const Scene& scene, Size size, double zoom);

/// The vertex, ball or region that a person means by pointing at `pixel`.
std::optional<Node> markAt(const Scene& scene, const View& view, Vec2 pixel);

/// The nodes of the view's level whose centres lie in `box`.
Selection marksIn(const Scene& scene, const View& view, const Rect& box);

/// The aggregate under `pixel` that is one level down from what fills the view.
std::optional<Node> nextDownAt(const Scene& scene, const View& view, Vec2 pixel);

/// The named aggregates that hold a node, or are it, from the outermost in. Of those with the same
/// members, only the first is listed.
std::vector<Node> pathTo(const Scene& scene, Node node);

/// The same for the aggregate that the view is inside. It is empty if the view is wider than any.
std::vector<Node> pathToView(const Scene& scene, const View& view);

}  // namespace strata
