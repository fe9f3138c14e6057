#pragma once

#include <array>
#include <cmath>
#include <span>

#include "core/support/space/plane.h"

namespace strata {

using Vector3 = std::array<double, 3>;

/// The first three coordinates of a position, with 0 for any that it lacks.
inline Vector3 inSpace(std::span<const double> position) {
    return {position[0], position.size() > 1 ? position[1] : 0,
            position.size() > 2 ? position[2] : 0};
}

/// An orthographic view, so that a ball is a circle from any side. With no turn, x points right
/// and y up.
struct Camera {
    Vector3 target{};  ///< The point in the middle of the view.
    double zoom = 1;   ///< Pixels to a unit of the layout.
    double yaw = 0;    ///< Radians about the y axis,
    double pitch = 0;  ///< and then about the view's horizontal.

    /// The turn from which a layout in three dimensions is first seen.
    static Camera oblique() { return {.yaw = 0.5, .pitch = 0.35}; }

    /// After the picture is dragged by `pixels`.
    Camera panned(Vec2 pixels) const;
    /// Zoomed about the point that lies `offset` pixels from the middle of the view.
    Camera zoomed(double factor, Vec2 offset) const;
    /// `share` of the way to `end`, along a flight in which one point stays put on the screen.
    Camera towards(const Camera& end, double share) const;

    bool operator==(const Camera&) const = default;
};

/// Takes positions to the pixels of one view. It works in doubles, on offsets from the camera's
/// target, so the picture is steady at any zoom.
class Projector {
public:
    Projector(const Camera& camera, Size size);

    Vec2 operator()(std::span<const double> position) const {
        const Vector3 at = inSpace(position);
        return {middle_.x + along(right_, at), middle_.y + along(down_, at)};
    }

    /// In pixels, growing away from the viewer; 0 at the target.
    double depth(std::span<const double> position) const { return along(away_, inSpace(position)); }

    /// The pixels to the right, down and away that a unit along each axis of the layout makes.
    std::array<Vector3, 3> rows() const { return {right_, down_, away_}; }

    /// The move in the layout that shifts a point by `pixels` on the screen.
    Vector3 moveFor(Vec2 pixels) const;

private:
    double along(const Vector3& axis, const Vector3& at) const {
        return axis[0] * (at[0] - target_[0]) + axis[1] * (at[1] - target_[1]) +
               axis[2] * (at[2] - target_[2]);
    }

    Vector3 target_;
    Vec2 middle_;
    double zoom_;
    Vector3 right_;
    Vector3 down_;
    Vector3 away_;
};

}  // namespace strata
