#pragma once

#include <optional>
#include <vector>

#include "core/scene/scene.h"

/// Questions about where to look, and what lies there.
namespace strata {

/// A camera, turned like the view's, that shows all of the view's level, clear of the legend.
Camera fitAll(const Scene& scene, const View& view);

/// A camera, turned like the view's, that one ball fills.
Camera fitBall(const Scene& scene, const View& view, Node node);

/// The finest level whose balls are large enough to tell apart at `zoom`.
std::size_t levelForZoom(const Scene& scene, double zoom);

/// The nearest zoom to `zoom` at which there is still something to see.
double sensibleZoom(const Scene& scene, Size size, double zoom);

/// The finest ball under `pixel`, on level `finest` or above.
std::optional<Node> ballAt(const Scene& scene, const View& view, Vec2 pixel, std::size_t finest);

/// The same among the balls and vertices that are drawn.
std::optional<Node> markAt(const Scene& scene, const View& view, Vec2 pixel);

/// The nodes of the view's level whose centres lie in `box`.
Selection marksIn(const Scene& scene, const View& view, const Rect& box);

/// The aggregates that the view is inside, from the top down: those under its middle that span it.
std::vector<Node> enclosingBalls(const Scene& scene, const View& view);

/// "3.12" for the twelfth member of the third aggregate of the top level.
std::string pathName(const Hierarchy& hierarchy, Node node);

}  // namespace strata
