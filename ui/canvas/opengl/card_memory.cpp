#include "ui/canvas/opengl/card_memory.h"

#include "core/support/error.h"

namespace strata {
namespace {

int checkedSize(std::size_t bytes) {
    if (bytes > INT_MAX) throw Error("the picture has too many marks for one buffer");
    return static_cast<int>(bytes);
}

template <class Instance>
BatchBuffer uploaded(const Batch<Instance>& batch, PaintCounts& counts) {
    BatchBuffer kept;
    if (batch.instances.empty()) return kept;
    const std::size_t instanceBytes = std::span(batch.instances).size_bytes();
    const int size = checkedSize(instanceBytes + std::span(batch.ends).size_bytes());
    const int offset = checkedSize(instanceBytes);
    kept.count = static_cast<int>(batch.instances.size());
    kept.buffer.create();
    kept.buffer.bind();
    kept.buffer.allocate(size);
    kept.buffer.write(0, batch.instances.data(), offset);
    if (!batch.ends.empty()) {
        kept.endsOffset = offset;
        kept.buffer.write(offset, batch.ends.data(), size - offset);
    }
    counts.geometry += static_cast<std::size_t>(size);
    return kept;
}

bool haveSamePositions(const FrameRequest& a, const FrameRequest& b) {
    return a.scene->snapshot().levels == b.scene->snapshot().levels && a.moves == b.moves;
}

}  // namespace

PositionBuffer::PositionBuffer() {
    initializeOpenGLFunctions();
    buffer_.create();
    buffer_.setUsagePattern(QOpenGLBuffer::DynamicDraw);
    glGenTextures(1, &texture_);
}

PositionBuffer::~PositionBuffer() {
    glDeleteTextures(1, &texture_);
}

void PositionBuffer::upload(std::span<const PackedPosition> positions, PaintCounts& counts) {
    GLint most = 0;
    glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &most);
    if (std::ssize(positions) > most)
        throw Error("the graph has more vertices than the driver can index");
    buffer_.bind();
    buffer_.allocate(positions.data(), checkedSize(positions.size_bytes()));
    glBindTexture(GL_TEXTURE_BUFFER, texture_);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, buffer_.bufferId());
    counts.positions += positions.size_bytes();
}

void PositionBuffer::bindTo(int unit) {
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
    glBindTexture(GL_TEXTURE_BUFFER, texture_);
}

FrameBuffers::FrameBuffers(const Frame& frame, PaintCounts& counts) : followed_(frame.request) {
    layers_.reserve(frame.layers.size());
    for (const InstancedLayer& layer : frame.layers)
        layers_.push_back({uploaded(layer.arrowheads, counts), uploaded(layer.lines, counts),
                           uploaded(layer.discs, counts)});
    for (const auto& [level, positions] : frame.positions) drawn_[level].upload(positions, counts);
}

void FrameBuffers::follow(const Frame& frame, const FrameRequest& request, PaintCounts& counts) {
    if (haveSamePositions(std::exchange(followed_, request), request)) return;
    isMoved_ = !haveSamePositions(frame.request, request);
    if (!isMoved_) return;
    for (const auto& [level, drawn] : drawn_)
        shown_[level].upload(request.packedPositions(level, frame.request.view.camera), counts);
}

}  // namespace strata
