#pragma once

#include <QOpenGLBuffer>
#include <QOpenGLExtraFunctions>
#include <QOpenGLShaderProgram>
#include <QOpenGLVertexArrayObject>
#include <array>
#include <span>
#include <vector>

#include "core/picture/marks.h"

namespace strata {

/// Draws a picture's lines and discs into the bound framebuffer, all at once or a slice at a time.
/// Its OpenGL context must be current whenever it is made, used or destroyed.
class MarkRenderer : private QOpenGLExtraFunctions {
public:
    /// How far the drawing of a picture has got.
    struct Cursor {
        std::size_t layer = 0;
        std::size_t lines = 0;
        std::size_t discs = 0;

        bool isAtEndOf(const Picture& picture) const { return layer >= picture.layers.size(); }
        bool operator==(const Cursor&) const = default;
    };

    /// Throws Error if the driver refuses the shaders.
    MarkRenderer();

    void clear(Colour background);

    /// Draws on from `cursor` until about `budget` of drawingCost() is spent, and returns the cost.
    double render(const Picture& picture, QSize pixels, Cursor& cursor, double budget);

private:
    /// A disc as disc.vert takes it.
    struct DiscInstance {
        std::array<float, 4> box;
        std::array<float, 4> circle;
        Colour fill;
        Colour rim;
        float light;
    };
    struct Attribute {
        int components;
        GLenum type;
        std::size_t offset;
    };
    struct Pipeline {
        QOpenGLShaderProgram program;
        QOpenGLVertexArrayObject attributes;
        QOpenGLBuffer instances;
        int stride = 0;
    };

    void prepare(Pipeline& pipeline, const QString& name, int stride,
                 std::initializer_list<Attribute> attributes);
    void drawInstances(Pipeline& pipeline, const void* instances, std::size_t count);
    void drawDiscs(std::span<const Disc> discs);

    Pipeline lines_;
    Pipeline discs_;
    std::vector<DiscInstance> discInstances_;
    QSize pixels_;
    double pixelRatio_ = 1;
};

}  // namespace strata
