#include "ui/canvas/opengl/gl_surface.h"

#include <QOpenGLContext>
#include <QPainter>

#include "core/support/error.h"
#include "ui/canvas/opengl/compositor.h"
#include "ui/canvas/opengl/mark_painter.h"
#include "ui/canvas/opengl/opengl_support.h"
#include "ui/workspace/qt_types.h"

namespace strata {

/// All that lasts as long as one context.
class GlSurface::Renderer : private QOpenGLExtraFunctions {
public:
    explicit Renderer(PaintCounts& counts) : counts_(counts), marks_(counts) {
        initializeOpenGLFunctions();
    }

    void paint(const Composition& composition, QSize size, double pixelRatio, GLuint target) {
        marks_.begin(fromQt(size), pixelRatio);
        images_.begin(fromQt(size));
        glViewport(0, 0, size.width(), size.height());
        for (const GLenum test : {GL_SCISSOR_TEST, GL_DEPTH_TEST, GL_STENCIL_TEST}) glDisable(test);
        glDepthMask(GL_TRUE);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        if (!base_ || base_->size() != size || painted_.request != composition.request ||
            painted_.base != composition.base || painted_.background != composition.background)
            paintBase(composition, size);

        glBindFramebuffer(GL_READ_FRAMEBUFFER, base_->handle());
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target);
        glBlitFramebuffer(0, 0, size.width(), size.height(), 0, 0, size.width(), size.height(),
                          GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, target);
        if (composition.overlay) marks_.paint(composition.overlay->frame, composition.request);
        for (const auto& [image, place, opacity] : composition.sprites)
            images_.draw(image, place, opacity);
    }

private:
    void paintBase(const Composition& composition, QSize size) {
        if (!base_ || base_->size() != size)
            base_ =
                std::make_unique<QOpenGLFramebufferObject>(size, QOpenGLFramebufferObject::Depth);
        if (!base_->isValid()) throw Error("the driver has no room for the picture");
        glBindFramebuffer(GL_FRAMEBUFFER, base_->handle());
        clearTo(composition.background);
        const Rect view = Rect::at({}, fromQt(QSizeF(size)));
        for (const auto& [frame, place] : composition.base) {
            // The wide frame shows in the margins of the next, and so each keeps to its own view.
            const Rect shown = place.intersection(view);
            if (shown.size().isEmpty()) continue;
            if (frame != composition.base.front().frame) {
                const QRect box(toQt(shown.low).toPoint(),
                                toQt(shown.high).toPoint() - QPoint(1, 1));
                glEnable(GL_SCISSOR_TEST);
                glScissor(box.x(), size.height() - box.y() - box.height(), box.width(),
                          box.height());
                clearTo(composition.background);
            }
            if (frame->pixels) images_.draw(frame->pixels, place);
            marks_.paint(frame, composition.request);
        }
        glDisable(GL_SCISSOR_TEST);
        painted_ = {composition.background, composition.request, composition.base};
        ++counts_.basePaints;
    }

    void clearTo(Colour colour) {
        const QColor shares = toQt(colour);
        glClearColor(shares.redF(), shares.greenF(), shares.blueF(), 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }

    PaintCounts& counts_;
    MarkPainter marks_;
    Compositor images_;
    std::unique_ptr<QOpenGLFramebufferObject> base_;
    Composition painted_;  ///< What base_ holds.
};

GlSurface::GlSurface(Composer compose) : compose_(std::move(compose)) {
    setFormat(canvasFormat());
}

GlSurface::~GlSurface() {
    if (context() != nullptr) context()->disconnect(this);
    releaseGl();
}

void GlSurface::initializeGL() {
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &GlSurface::releaseGl);
    attempt([this] { renderer_ = std::make_unique<Renderer>(counts_); });
}

void GlSurface::releaseGl() {
    makeCurrent();
    renderer_.reset();
    doneCurrent();
}

void GlSurface::attempt(const std::function<void()>& work) {
    try {
        work();
        const GLenum error = context()->functions()->glGetError();
        if (error == GL_CONTEXT_LOST) return emit contextLost();
        if (error == GL_OUT_OF_MEMORY) throw Error("the graphics card has too little memory");
        if (error != GL_NO_ERROR)
            throw Error("the driver gave the error 0x" +
                        QByteArray::number(error, 16).toStdString());
    } catch (const std::exception& failure) {
        renderer_.reset();
        emit failed(toQt(describe(failure)));
    }
}

void GlSurface::paintEvent(QPaintEvent* event) {
    makeCurrent();
    if (context() == nullptr) return emit failed(tr("no context could be made for the canvas"));
    if (!context()->isValid()) return emit contextLost();
    QOpenGLWidget::paintEvent(event);
}

void GlSurface::paintGL() {
    if (!renderer_) return;
    attempt([this] {
        const Composition composition = compose_();
        renderer_->paint(composition, size() * devicePixelRatioF(), devicePixelRatioF(),
                         defaultFramebufferObject());
        if (composition.dragOutline.isEmpty()) return;
        QPainter painter(this);
        paintDragOutline(composition.dragOutline, palette().color(QPalette::Highlight), painter);
    });
}

}  // namespace strata
