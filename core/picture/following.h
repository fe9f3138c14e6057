#pragma once

#include <functional>

#include "core/picture/marks.h"

/// Moves the marks of a layer with their nodes. shaders/following.glsl does the same for OpenGL.
namespace strata {

/// Where a node was when the marks were drawn, and where it is now.
struct NodeMove {
    Vec2 from;
    Vec2 to;
};

/// Takes the marks that have an end for which `isMoving` holds out of an attached layer.
Layer takeMoving(Layer& layer, const std::function<bool(std::uint32_t)>& isMoving);

/// A point of a mark moves like the nearest point of the straight line between its two ends, and
/// turns with that line.
/// `moveOf` must be safe on many threads.
Layer followed(Layer layer, const std::function<NodeMove(std::uint32_t)>& moveOf);

}  // namespace strata
