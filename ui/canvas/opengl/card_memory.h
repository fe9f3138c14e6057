#pragma once

#include <QOpenGLBuffer>
#include <QOpenGLExtraFunctions>
#include <map>

#include "ui/canvas/frame.h"

/// What is kept on the graphics card. The OpenGL context must be current whenever any of it is
/// made, used or destroyed.
namespace strata {

/// What a surface has sent to the card, in bytes, and how often it has painted the base frames.
struct PaintCounts {
    std::size_t geometry = 0;
    std::size_t positions = 0;
    std::size_t basePaints = 0;

    bool operator==(const PaintCounts&) const = default;
};

/// The positions of one level, as a texture that the vertex shaders index by node.
class PositionBuffer : private QOpenGLExtraFunctions {
public:
    PositionBuffer();
    PositionBuffer(const PositionBuffer&) = delete;
    PositionBuffer& operator=(const PositionBuffer&) = delete;
    ~PositionBuffer();

    /// Throws Error if they are more than the driver can index.
    void upload(std::span<const PackedPosition> positions, PaintCounts& counts);
    void bindTo(int unit);

private:
    QOpenGLBuffer buffer_;
    GLuint texture_ = 0;
};

/// A Batch. Its ends follow its instances in the one buffer.
struct BatchBuffer {
    QOpenGLBuffer buffer;
    int count = 0;
    std::optional<int> endsOffset;
};

struct LayerBuffers {
    BatchBuffer arrowheads;
    BatchBuffer lines;
    BatchBuffer discs;
};

/// The marks of a frame, with the positions that they were drawn at and those that they are shown
/// at.
class FrameBuffers {
public:
    FrameBuffers(const Frame& frame, PaintCounts& counts);

    LayerBuffers& layer(std::size_t index) { return layers_[index]; }
    PositionBuffer& drawnPositions(std::size_t level) { return drawn_.at(level); }
    PositionBuffer& shownPositions(std::size_t level) {
        return (isMoved_ ? shown_ : drawn_).at(level);
    }

    /// Uploads the positions of a later request, unless they are here already.
    void follow(const Frame& frame, const FrameRequest& request, PaintCounts& counts);

private:
    std::vector<LayerBuffers> layers_;
    std::map<std::size_t, PositionBuffer> drawn_;
    std::map<std::size_t, PositionBuffer> shown_;
    FrameRequest followed_;
    bool isMoved_ = false;
};

}  // namespace strata
