#include "ui/canvas/opengl/mark_painter.h"

#include <QMatrix4x4>

#include "core/picture/ink_buffer.h"
#include "core/scene/scene_view.h"
#include "core/support/error.h"

namespace strata {
namespace {

/// Texture units. Samplers of different types may not share one.
constexpr int sumsUnit = 0;
constexpr int toneCurveUnit = 1;
constexpr int drawnUnit = 2;
constexpr int shownUnit = 3;

/// From positions that were packed about `origin` to a request's logical pixels, and to the share
/// of its depth cue's range.
QMatrix4x4 cameraMatrix(const FrameRequest& request, const Camera& origin) {
    const Projector project(request.view.camera, request.view.size);
    const std::optional<DepthCue> cue = SceneView(*request.scene, request.view).depthCue();
    const Vec2 pixel = project(origin.target);
    const Vector3 offsets{pixel.x, pixel.y, project.depth(origin.target) - (cue ? cue->front : 0)};
    const Vector3 factors{1, 1, cue ? 1 / (cue->back - cue->front) : 0};
    QMatrix4x4 matrix;
    for (std::size_t row = 0; row < 3; ++row) {
        const Vector3 axis = project.rows()[row];
        const auto entry = [&](double value) { return static_cast<float>(factors[row] * value); };
        matrix.setRow(static_cast<int>(row),
                      {entry(axis[0] / origin.zoom), entry(axis[1] / origin.zoom),
                       entry(axis[2] / origin.zoom), entry(offsets[row])});
    }
    return matrix;
}

QVector3D vectorOf(double x, double y, double z) {
    return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)};
}

}  // namespace

MarkPainter::MarkPainter(PaintCounts& counts) : counts_(counts) {
    initializeOpenGLFunctions();
    attributes_.create();
    std::vector<float> opacities;
    std::ranges::transform(InkBuffer::toneCurve(), std::back_inserter(opacities),
                           [](float opacity) { return opacity / 256; });
    toneCurve_.setFormat(QOpenGLTexture::R32F);
    toneCurve_.setSize(static_cast<int>(opacities.size()));
    toneCurve_.setMinMagFilters(QOpenGLTexture::Nearest, QOpenGLTexture::Nearest);
    toneCurve_.allocateStorage(QOpenGLTexture::Red, QOpenGLTexture::Float32);
    toneCurve_.setData(QOpenGLTexture::Red, QOpenGLTexture::Float32,
                       std::as_const(opacities).data());
}

void MarkPainter::begin(PixelSize view, double pixelRatio) {
    std::erase_if(frames_, [](const auto& entry) { return entry.first.expired(); });
    pixelRatio_ = pixelRatio;
    if (std::exchange(view_, view) == view) return;
    inkSums_ = std::make_unique<QOpenGLFramebufferObject>(
        view.width, view.height, QOpenGLFramebufferObject::NoAttachment, GL_TEXTURE_2D, GL_RGBA32F);
    if (!inkSums_->isValid()) throw Error("the driver has no room to sum the edges' ink");
}

void MarkPainter::paint(const std::shared_ptr<const Frame>& frame, const FrameRequest& request) {
    FrameBuffers& buffers = frames_.try_emplace(frame, *frame, counts_).first->second;
    buffers.follow(*frame, request, counts_);
    const QOpenGLVertexArrayObject::Binder binder(&attributes_);
    for (std::size_t index = 0; index < frame->layers.size(); ++index) {
        const InstancedLayer& layer = frame->layers[index];
        auto& [arrowheads, lines, discs] = buffers.layer(index);
        if (layer.level) {
            buffers.drawnPositions(*layer.level).bindTo(drawnUnit);
            buffers.shownPositions(*layer.level).bindTo(shownUnit);
        }
        setCameras(arrowheads_, *frame, request, layer);
        draw(arrowheads, sizeof(ArrowheadInstance),
             {{0, 4}, {4 * sizeof(float), 2}, {offsetof(ArrowheadInstance, colour)}});

        setCameras(lines_, *frame, request, layer);
        lines_.setUniformValue("isInk", layer.isInk);
        if (layer.isInk) {
            drawInk(lines, layer.leastChroma);
        } else {
            drawLines(lines);
        }

        setCameras(discs_, *frame, request, layer);
        const Colour background = frame->request.scene->theme().background;
        discs_.setUniformValue("areBalls", layer.level > 0U);
        discs_.setUniformValue("background",
                               vectorOf(background.red, background.green, background.blue) / 255);
        if (frame->request.scene->is3D()) glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
        glClear(GL_DEPTH_BUFFER_BIT);
        draw(discs, sizeof(DiscInstance),
             {{0, 4}, {offsetof(DiscInstance, fill)}, {offsetof(DiscInstance, rim)}});
        glDisable(GL_DEPTH_TEST);
    }
}

void MarkPainter::setCameras(Shader& shader, const Frame& frame, const FrameRequest& request,
                             const InstancedLayer& layer) {
    const Camera& origin = frame.request.view.camera;
    const Vec2 corner = frame.request.carry({}, request.view);
    shader.bind();
    shader.setUniformValue("isAttached", layer.level.has_value());
    shader.setUniformValue("drawnPositions", drawnUnit);
    shader.setUniformValue("shownPositions", shownUnit);
    shader.setUniformValue("drawnCamera", cameraMatrix(frame.request, origin));
    shader.setUniformValue("shownCamera", cameraMatrix(request, origin));
    shader.setUniformValue("carry",
                           vectorOf(corner.x, corner.y, request.view.camera.zoom / origin.zoom));
    shader.setUniformValue("scale", static_cast<float>(pixelRatio_));
    shader.setUniformValue("viewSize", QSize(view_.width, view_.height));
}

void MarkPainter::draw(BatchBuffer& batch, int stride, std::initializer_list<Field> fields) {
    if (batch.count == 0) return;
    const auto atOffset = [](std::size_t offset) { return std::bit_cast<const void*>(offset); };
    const auto enable = [this](GLuint location) {
        glEnableVertexAttribArray(location);
        glVertexAttribDivisor(location, 1);
    };
    batch.buffer.bind();
    if (batch.endsOffset) {
        enable(0);
        glVertexAttribIPointer(0, 2, GL_UNSIGNED_INT, 0,
                               atOffset(static_cast<std::size_t>(*batch.endsOffset)));
    }
    for (GLuint location = 1; const auto [offset, floats] : fields) {
        enable(location);
        glVertexAttribPointer(location++, floats > 0 ? floats : 4,
                              floats > 0 ? GL_FLOAT : GL_UNSIGNED_BYTE, GL_TRUE, stride,
                              atOffset(offset));
    }
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, batch.count);
    for (GLuint location = 0; location <= fields.size(); ++location)
        glDisableVertexAttribArray(location);
}

void MarkPainter::drawLines(BatchBuffer& lines) {
    draw(lines, sizeof(Line), {{0, 4}, {offsetof(Line, width), 1}, {offsetof(Line, colour)}});
}

void MarkPainter::drawInk(BatchBuffer& lines, float leastChroma) {
    if (lines.count == 0) return;
    GLint target = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
    glBindFramebuffer(GL_FRAMEBUFFER, inkSums_->handle());
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glBlendFunc(GL_ONE, GL_ONE);
    drawLines(lines);

    glBindFramebuffer(GL_FRAMEBUFFER, static_cast<GLuint>(target));
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glActiveTexture(GL_TEXTURE0 + sumsUnit);
    glBindTexture(GL_TEXTURE_2D, inkSums_->texture());
    toneCurve_.bind(toneCurveUnit);
    tones_.bind();
    tones_.setUniformValue("sums", sumsUnit);
    tones_.setUniformValue("toneCurve", toneCurveUnit);
    tones_.setUniformValue("leastChroma", leastChroma);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace strata
