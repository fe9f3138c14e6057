#include "ui/canvas/opengl/compositor.h"

#include "core/support/error.h"

namespace strata {
namespace {

/// The sides of `part`, as shares of `whole`.
QVector4D sharesOf(const Rect& part, const Rect& whole) {
    const auto share = [&](Vec2 point, double Vec2::*axis) {
        return static_cast<float>((point - whole.low).*axis / (whole.high - whole.low).*axis);
    };
    return {share(part.low, &Vec2::x), share(part.low, &Vec2::y), share(part.high, &Vec2::x),
            share(part.high, &Vec2::y)};
}

}  // namespace

Compositor::Compositor() {
    initializeOpenGLFunctions();
    if (!program_.addShaderFromSourceFile(QOpenGLShader::Vertex, ":/shaders/image.vert") ||
        !program_.addShaderFromSourceFile(QOpenGLShader::Fragment, ":/shaders/image.frag") ||
        !program_.link()) {
        throw Error("The graphics driver refused a shader: " + program_.log().toStdString());
    }
    attributes_.create();  // there are none, but the core profile draws nothing without it
}

Compositor::~Compositor() {
    for (const auto& [image, texture] : textures_) glDeleteTextures(1, &texture);
}

int Compositor::largestSide() {
    GLint side = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side);
    return side;
}

void Compositor::begin(PixelSize view, Colour background) {
    std::erase_if(textures_, [this](const auto& entry) {
        const bool isGone = entry.first.expired();
        if (isGone) glDeleteTextures(1, &entry.second);
        return isGone;
    });
    view_ = {1.0 * view.width, 1.0 * view.height};
    const auto share = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    glViewport(0, 0, view.width, view.height);
    glDisable(GL_SCISSOR_TEST);
    glDisable(GL_DEPTH_TEST);
    glClearColor(share(background.red), share(background.green), share(background.blue), 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glActiveTexture(GL_TEXTURE0);
}

void Compositor::drawOpaque(const Raster& image, const Rect& place) {
    glDisable(GL_BLEND);
    draw(image, place, 1);
}

void Compositor::blend(const Raster& image, const Rect& place, double opacity) {
    glEnable(GL_BLEND);
    draw(image, place, opacity);
}

void Compositor::draw(const Raster& image, const Rect& place, double opacity) {
    // Cut in doubles, since a zoom can stretch an image far beyond what floats resolve.
    const Rect view = Rect::at({}, view_);
    const Rect shown = place.intersection(view);
    if (shown.size().isEmpty()) return;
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
    const bool isStretched = std::abs(place.size().width - size.width) > 0.01;
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glTexParameteri(GL_TEXTURE_2D, filter, isStretched ? GL_LINEAR : GL_NEAREST);
    const QOpenGLVertexArrayObject::Binder binder(&attributes_);
    program_.bind();
    program_.setUniformValue("place", sharesOf(shown, view));
    program_.setUniformValue("part", sharesOf(shown, place));
    program_.setUniformValue("opacity", static_cast<float>(opacity));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace strata
