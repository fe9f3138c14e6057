#pragma once

#include <QOpenGLFramebufferObject>
#include <QOpenGLTexture>
#include <QOpenGLVertexArrayObject>

#include "ui/canvas/opengl/card_memory.h"
#include "ui/canvas/opengl/shader.h"

namespace strata {

/// Paints the instanced layers of frames into the bound framebuffer, as Rasteriser would. It knows
/// no drawing rule. A frame stays on the graphics card for as long as anyone else holds it.
class MarkPainter : private QOpenGLExtraFunctions {
public:
    /// Throws Error if the driver refuses the shaders.
    explicit MarkPainter(PaintCounts& counts);

    /// Frees the frames that no one holds any longer.
    void begin(PixelSize view, double pixelRatio);
    /// With the nodes where `request` has them. Spheres use the framebuffer's depth, if it has any.
    void paint(const std::shared_ptr<const Frame>& frame, const FrameRequest& request);

private:
    /// One input of a vertex shader: floats, or else a Colour.
    struct Field {
        std::size_t offset = 0;
        int floats = 0;
    };

    void setCameras(Shader& shader, const Frame& frame, const FrameRequest& request,
                    const InstancedLayer& layer);
    void draw(BatchBuffer& batch, int stride, std::initializer_list<Field> fields);
    void drawLines(BatchBuffer& lines);
    void drawInk(BatchBuffer& lines, float leastChroma);

    PaintCounts& counts_;
    Shader arrowheads_{"arrowhead"};
    Shader lines_{"line"};
    Shader tones_{"tone"};
    Shader discs_{"disc"};
    QOpenGLVertexArrayObject attributes_;
    QOpenGLTexture toneCurve_{QOpenGLTexture::Target1D};
    std::unique_ptr<QOpenGLFramebufferObject> inkSums_;
    std::map<std::weak_ptr<const Frame>, FrameBuffers, std::owner_less<>> frames_;
    PixelSize view_;
    double pixelRatio_ = 1;
};

}  // namespace strata
