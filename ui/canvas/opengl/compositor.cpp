#include "ui/canvas/opengl/compositor.h"

#include "ui/canvas/composition.h"

namespace strata {
namespace {

/// The sides of `part`, as shares of `whole`.
QVector4D sharesOf(const Rect& part, PixelSize whole) {
    return {static_cast<float>(part.low.x / whole.width),
            static_cast<float>(part.low.y / whole.height),
            static_cast<float>(part.high.x / whole.width),
            static_cast<float>(part.high.y / whole.height)};
}

}  // namespace

Compositor::Compositor() {
    initializeOpenGLFunctions();
    attributes_.create();  // there are none, but the core profile draws nothing without it
}

Compositor::~Compositor() {
    for (const auto& [image, texture] : textures_) glDeleteTextures(1, &texture);
}

void Compositor::begin(PixelSize view) {
    std::erase_if(textures_, [this](const auto& entry) {
        const bool isGone = entry.first.expired();
        if (isGone) glDeleteTextures(1, &entry.second);
        return isGone;
    });
    view_ = view;
}

void Compositor::draw(const Raster& image, const Rect& place, double opacity) {
    const std::optional<ImageCut> cut = cutToView(*image, place, view_);
    if (!cut) return;
    glActiveTexture(GL_TEXTURE0);
    const PixelSize size = sizeOf(*image);
    const auto [entry, isNew] = textures_.try_emplace(image);
    if (isNew) glGenTextures(1, &entry->second);
    glBindTexture(GL_TEXTURE_2D, entry->second);
    if (isNew) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.width, size.height, 0, GL_BGRA,
                     GL_UNSIGNED_INT_8_8_8_8_REV, image->values().data());
        for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
            glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
    }
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glTexParameteri(GL_TEXTURE_2D, filter, cut->isStretched ? GL_LINEAR : GL_NEAREST);
    const QOpenGLVertexArrayObject::Binder binder(&attributes_);
    program_.bind();
    program_.setUniformValue("place", sharesOf(cut->shown, view_));
    program_.setUniformValue("part", sharesOf(cut->part, size));
    program_.setUniformValue("opacity", static_cast<float>(opacity));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace strata
