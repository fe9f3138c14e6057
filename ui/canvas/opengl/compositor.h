#pragma once

#include <QOpenGLExtraFunctions>
#include <QOpenGLShaderProgram>
#include <QOpenGLVertexArrayObject>
#include <map>

#include "core/picture/image.h"
#include "core/support/space/plane.h"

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

    /// The longest side that an image may have.
    int largestSide();

    void begin(PixelSize view, Colour background);
    /// `place` is in the view's pixels.
    void drawOpaque(const Raster& image, const Rect& place);
    void blend(const Raster& image, const Rect& place, double opacity);

private:
    void draw(const Raster& image, const Rect& place, double opacity);

    QOpenGLShaderProgram program_;
    QOpenGLVertexArrayObject attributes_;
    std::map<std::weak_ptr<const Image>, GLuint, std::owner_less<>> textures_;
    Size view_;
};

}  // namespace strata
