#include "ui/canvas/mark_renderer.h"

#include <cstddef>

#include "core/support/error.h"

namespace strata {
namespace {

std::array<float, 4> asFloats(double a, double b, double c, double d) {
    return {static_cast<float>(a), static_cast<float>(b), static_cast<float>(c),
            static_cast<float>(d)};
}

/// The marks from `done` on that `budget` pays for. Both move on past them.
template <class Mark, class Cost>
std::span<const Mark> take(const std::vector<Mark>& marks, std::size_t& done, double budget,
                           double& spent, const Cost& costOf) {
    const std::size_t first = done;
    while (done < marks.size() && spent < budget) spent += costOf(marks[done++]);
    return std::span(marks).subspan(first, done - first);
}

}  // namespace

MarkRenderer::MarkRenderer() {
    initializeOpenGLFunctions();
    prepare(lines_, QStringLiteral("line"), sizeof(Line),
            {{4, GL_FLOAT, offsetof(Line, x1)},
             {1, GL_FLOAT, offsetof(Line, width)},
             {4, GL_UNSIGNED_BYTE, offsetof(Line, colour)}});
    prepare(discs_, QStringLiteral("disc"), sizeof(DiscInstance),
            {{4, GL_FLOAT, offsetof(DiscInstance, box)},
             {4, GL_FLOAT, offsetof(DiscInstance, circle)},
             {4, GL_UNSIGNED_BYTE, offsetof(DiscInstance, fill)},
             {4, GL_UNSIGNED_BYTE, offsetof(DiscInstance, rim)},
             {1, GL_FLOAT, offsetof(DiscInstance, light)}});
}

void MarkRenderer::prepare(Pipeline& pipeline, const QString& name, int stride,
                           std::initializer_list<Attribute> attributes) {
    QOpenGLShaderProgram& program = pipeline.program;
    if (!program.addShaderFromSourceFile(QOpenGLShader::Vertex, ":/shaders/" + name + ".vert") ||
        !program.addShaderFromSourceFile(QOpenGLShader::Fragment, ":/shaders/" + name + ".frag") ||
        !program.link()) {
        throw Error("The graphics driver refused a shader: " + program.log().toStdString());
    }
    const QOpenGLVertexArrayObject::Binder binder(&pipeline.attributes);
    pipeline.stride = stride;
    pipeline.instances.create();
    pipeline.instances.setUsagePattern(QOpenGLBuffer::StreamDraw);
    pipeline.instances.bind();
    for (int location = 0; const auto& [components, type, offset] : attributes) {
        program.enableAttributeArray(location);
        program.setAttributeBuffer(location, type, static_cast<int>(offset), components, stride);
        glVertexAttribDivisor(static_cast<GLuint>(location++), 1);
    }
}

void MarkRenderer::clear(Colour background) {
    const auto share = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    glDisable(GL_SCISSOR_TEST);
    glClearColor(share(background.red), share(background.green), share(background.blue), 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

double MarkRenderer::render(const Picture& picture, QSize pixels, Cursor& cursor, double budget) {
    pixels_ = pixels;
    pixelRatio_ = pixels.width() / picture.size.width();
    glViewport(0, 0, pixels.width(), pixels.height());
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

    double spent = 0;
    while (!cursor.isAtEndOf(picture) && spent < budget) {
        const Layer& layer = picture.layers[cursor.layer];
        const auto lines = take(layer.lines, cursor.lines, budget, spent,
                                [](const Line& line) { return drawingCost(line); });
        drawInstances(lines_, lines.data(), lines.size());
        drawDiscs(take(layer.discs, cursor.discs, budget, spent,
                       [&](const Disc& disc) { return drawingCost(disc, picture.size); }));
        if (cursor.lines == layer.lines.size() && cursor.discs == layer.discs.size())
            cursor = {cursor.layer + 1};
    }
    glFinish();  // so that the caller can time it
    return spent;
}

void MarkRenderer::drawDiscs(std::span<const Disc> discs) {
    discInstances_.clear();
    const QRectF view({0, 0}, QSizeF(pixels_));
    for (const Disc& disc : discs) {
        const QPointF centre = disc.centre * pixelRatio_;
        const double radius = disc.radius * pixelRatio_;
        const double reach = radius + 0.5 + (disc.rim.alpha > 0 ? rimWidth * pixelRatio_ / 2 : 0);
        const QRectF box =
            view & QRectF(centre - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach));
        const QPointF offset = centre - box.center();
        discInstances_.push_back(
            {asFloats(box.center().x(), box.center().y(), box.width() / 2, box.height() / 2),
             asFloats(offset.x(), offset.y(), radius,
                      QPointF::dotProduct(offset, offset) - radius * radius),
             disc.fill, disc.rim,
             disc.isSphere ? static_cast<float>(sphereLightOpacity * disc.fill.alpha / 255) : 0});
    }
    drawInstances(discs_, discInstances_.data(), discInstances_.size());
}

void MarkRenderer::drawInstances(Pipeline& pipeline, const void* instances, std::size_t count) {
    if (count == 0) return;
    const QOpenGLVertexArrayObject::Binder binder(&pipeline.attributes);
    pipeline.program.bind();
    pipeline.program.setUniformValue("viewSize", QSizeF(pixels_));
    pipeline.program.setUniformValue("pixelRatio", static_cast<float>(pixelRatio_));
    pipeline.program.setUniformValue("rimWidth", static_cast<float>(rimWidth * pixelRatio_));
    pipeline.instances.bind();
    pipeline.instances.allocate(instances, static_cast<int>(count) * pipeline.stride);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(count));
    pipeline.instances.release();
    pipeline.program.release();
}

}  // namespace strata
