#pragma once

#include <memory>

#include "core/scene/scene.h"

namespace strata {

/// Some nodes of one level that move together, with all that is inside them.
class MovingNodes {
public:
    MovingNodes(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level,
                std::vector<Vertex> nodes);

    const std::shared_ptr<const Hierarchy>& hierarchy() const { return hierarchy_; }
    std::size_t level() const { return level_; }
    std::span<const Vertex> nodes() const { return nodes_; }

    /// Where the node, or the one that holds it, stands in nodes(). noVertex if it stays.
    Vertex slotOf(Node node) const {
        return node.level > level_ ? noVertex
                                   : slots_[hierarchy_->ancestor(node.level, node.index, level_)];
    }

private:
    std::shared_ptr<const Hierarchy> hierarchy_;
    std::size_t level_;
    std::vector<Vertex> nodes_;
    std::vector<Vertex> slots_;
};

/// Where some nodes are for the moment. Costs time in proportion to the moving nodes, where a new
/// scene would cost that of the whole graph.
struct Moves {
    std::shared_ptr<const MovingNodes> moving;
    Points centres;       ///< By slot.
    bool isLast = false;  ///< Whether the next scene has these positions, and so ends the moves.

    bool appliesTo(const Scene& scene) const {
        return moving->hierarchy() == scene.snapshot().hierarchy && scene.snapshot().isComplete();
    }
};

/// A position as a graphics card reads it. The fourth number is padding.
using PackedPosition = std::array<float, 4>;

/// What a frame is to show: a scene, the view of it, and the nodes that have moved since.
struct FrameRequest {
    std::shared_ptr<const Scene> scene;
    View view;
    double pixelRatio = 1;
    std::shared_ptr<const Moves> moves{};  ///< Null, or they apply to the scene.

    bool operator==(const FrameRequest&) const = default;

    Vector3 positionOf(Node node) const;
    Vec2 pixelOf(Node node) const { return Projector(view.camera, view.size)(positionOf(node)); }
    /// The positions of a level, from the target of `origin` and in its pixels. Floats then keep
    /// what is near the view steady at any zoom.
    std::vector<PackedPosition> packedPositions(std::size_t level, const Camera& origin) const;

    /// Where a logical pixel of this request lies in another view, if the turn were the same.
    Vec2 carry(Vec2 pixel, const View& other) const;
};

/// Whether a pan and a zoom turn the picture of one request into that of the other. Ignores their
/// moves.
bool isSameSubject(const FrameRequest& a, const FrameRequest& b);

/// Whether the marks that were drawn for one request find their nodes in the other.
bool canFollow(const FrameRequest& drawn, const FrameRequest& later);

}  // namespace strata
