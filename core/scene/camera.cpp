#include "core/scene/camera.h"

#include "core/support/space/geometry.h"

namespace strata {

Camera Camera::panned(Vec2 pixels) const {
    Camera moved = *this;
    addScaled(moved.target, -1, Projector(*this, {0, 0}).moveFor(pixels));
    return moved;
}

Camera Camera::zoomed(double factor, Vec2 offset) const {
    Camera moved = panned((1 / factor - 1) * offset);
    moved.zoom *= factor;
    return moved;
}

Camera Camera::towards(const Camera& end, double share) const {
    if (share >= 1) return end;
    Camera now{target, zoom * std::pow(end.zoom / zoom, share), std::lerp(yaw, end.yaw, share),
               std::lerp(pitch, end.pitch, share)};
    const bool zooms = std::abs(end.zoom / zoom - 1) > 1e-6;
    const double travelled = zooms ? (1 / now.zoom - 1 / zoom) / (1 / end.zoom - 1 / zoom) : share;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        now.target[axis] = std::lerp(target[axis], end.target[axis], travelled);
    }
    return now;
}

Projector::Projector(const Camera& camera, Size size)
    : target_(camera.target), middle_(size.width / 2, size.height / 2), zoom_(camera.zoom) {
    const double cosYaw = std::cos(camera.yaw);
    const double sinYaw = std::sin(camera.yaw);
    const double cosPitch = std::cos(camera.pitch);
    const double sinPitch = std::sin(camera.pitch);
    right_ = {cosYaw, 0, sinYaw};
    down_ = {-sinYaw * sinPitch, -cosPitch, cosYaw * sinPitch};
    away_ = {sinYaw * cosPitch, -sinPitch, -cosYaw * cosPitch};
    for (Vector3* axis : {&right_, &down_, &away_}) scale(*axis, zoom_);
}

Vector3 Projector::moveFor(Vec2 pixels) const {
    Vector3 move{};
    addScaled(move, pixels.x / square(zoom_), right_);
    addScaled(move, pixels.y / square(zoom_), down_);
    return move;
}

}  // namespace strata
