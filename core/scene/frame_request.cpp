#include "core/scene/frame_request.h"

namespace strata {

MovingNodes::MovingNodes(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level,
                         std::vector<Vertex> nodes)
    : hierarchy_(std::move(hierarchy)),
      level_(level),
      nodes_(std::move(nodes)),
      slots_(hierarchy_->graph(level).vertexCount(), noVertex) {
    for (Vertex slot = 0; slot < nodes_.size(); ++slot) slots_[nodes_[slot]] = slot;
}

Vector3 FrameRequest::positionOf(Node node) const {
    Vector3 position = inSpace(scene->balls(node.level).centres[node.index]);
    const Vertex slot = moves ? moves->moving->slotOf(node) : noVertex;
    if (slot == noVertex) return position;
    const MovingNodes& moving = *moves->moving;
    const Vector3 from =
        inSpace(scene->snapshot().levels[moving.level()]->centres[moving.nodes()[slot]]);
    const Vector3 to = inSpace(moves->centres[slot]);
    for (std::size_t axis = 0; axis < 3; ++axis) position[axis] += to[axis] - from[axis];
    return position;
}

std::vector<PackedPosition> FrameRequest::packedPositions(std::size_t level,
                                                          const Camera& origin) const {
    std::vector<PackedPosition> packed(scene->hierarchy().graph(level).vertexCount());
    for (Vertex v = 0; v < packed.size(); ++v) {
        const Vector3 position = positionOf({level, v});
        for (std::size_t axis = 0; axis < 3; ++axis)
            packed[v][axis] =
                static_cast<float>(origin.zoom * (position[axis] - origin.target[axis]));
    }
    return packed;
}

Vec2 FrameRequest::carry(Vec2 pixel, const View& other) const {
    return Projector(other.camera, other.size)(view.camera.target) +
           other.camera.zoom / view.camera.zoom * (pixel - view.size.middle());
}

bool isSameSubject(const FrameRequest& a, const FrameRequest& b) {
    return a.scene->snapshot().levels == b.scene->snapshot().levels &&
           a.view.camera.yaw == b.view.camera.yaw && a.view.camera.pitch == b.view.camera.pitch;
}

bool canFollow(const FrameRequest& drawn, const FrameRequest& later) {
    const Snapshot& before = drawn.scene->snapshot();
    const Snapshot& after = later.scene->snapshot();
    return before.hierarchy == after.hierarchy && after.finestLevel() <= before.finestLevel();
}

}  // namespace strata
