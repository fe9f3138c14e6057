#pragma once

#include "core/scene/scene_view.h"

namespace strata {

/// The nodes of the level in view, packed so that an edge finds all about an end in one place.
struct ProjectedNodes {
    struct ScreenNode {
        float x;
        float y;
        /// 1 in the view. Falls to 0 some way outside, and is negative for a hidden node.
        float nearness;
        float inverseRootDegree;  ///< One over the root of its degree.
        float clearness;          ///< As in DepthCue.
        Colour colour;            ///< For its edges, before the depth cue is applied.
        Vertex group;

        Vec2 centre() const { return {x, y}; }
    };

    std::size_t level = 0;
    AlignedVector<ScreenNode> nodes;
    std::vector<Vertex> inView;    ///< The nodes whose marks touch the view, in rising order.
    std::size_t nearArcCount = 0;  ///< The arcs that start at a node with some nearness.
    /// The area in pixels over which the nodes in view are scattered.
    double occupiedArea = 0;
};

ProjectedNodes projectNodes(const SceneView& sceneView, const Progress& progress);

}  // namespace strata
