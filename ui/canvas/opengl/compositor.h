#pragma once

#include <QOpenGLExtraFunctions>
#include <QOpenGLVertexArrayObject>
#include <map>

#include "core/picture/image.h"
#include "core/support/space/plane.h"
#include "ui/canvas/opengl/shader.h"

namespace strata {

/// Lays images over each other in the bound framebuffer. An image stays on the graphics card for as
/// long as anyone else holds it. The OpenGL context must be current whenever this is made, used or
/// destroyed.
class Compositor : private QOpenGLExtraFunctions {
public:
    /// Throws Error if the driver refuses the shaders.
    Compositor();
    Compositor(const Compositor&) = delete;
    Compositor& operator=(const Compositor&) = delete;
    ~Compositor();

    /// Frees the images that no one holds any longer.
    void begin(PixelSize view);
    /// `place` is in the view's pixels.
    void draw(const Raster& image, const Rect& place, double opacity = 1);

private:
    Shader program_{"image"};
    QOpenGLVertexArrayObject attributes_;
    std::map<std::weak_ptr<const Image>, GLuint, std::owner_less<>> textures_;
    PixelSize view_;
};

}  // namespace strata
