#pragma once

#include <QOpenGLWidget>

#include "ui/canvas/composition.h"
#include "ui/canvas/opengl/card_memory.h"

namespace strata {

/// Paints frames with OpenGL. The base frames are kept as a texture, so a hover or a fading label
/// costs only itself.
class GlSurface : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit GlSurface(Composer compose);
    ~GlSurface() override;

    const PaintCounts& counts() const { return counts_; }

signals:
    /// After either of these it paints no more.
    void failed(const QString& reason);
    void contextLost();

protected:
    void initializeGL() override;
    void paintGL() override;
    void paintEvent(QPaintEvent* event) override;

private:
    class Renderer;

    void releaseGl();
    /// Turns an Error or an error of OpenGL into failed().
    void attempt(const std::function<void()>& work);

    Composer compose_;
    PaintCounts counts_;
    std::unique_ptr<Renderer> renderer_;
};

}  // namespace strata
