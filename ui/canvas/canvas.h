#pragma once

#include <QOpenGLFramebufferObject>
#include <QOpenGLWidget>
#include <QTimer>
#include <memory>

#include "ui/canvas/mark_renderer.h"
#include "ui/document/viewpoint.h"
#include "ui/document/worker.h"

namespace strata {

/// Shows what a viewpoint sees. While the view moves, each frame holds as many marks as can be
/// drawn in time. Once it rests, the full picture is drawn out of sight in slices, and then swapped
/// in.
class Canvas : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit Canvas(Viewpoint& viewpoint, QWidget* parent = nullptr);
    ~Canvas() override;

    /// Whether the last frame showed the current view in full detail.
    bool isSharp() const { return isSharp_; }

    /// Outlines a box over the picture. A null one hides it.
    void setSelectionBox(const QRectF& box);

signals:
    void failed(const QString& message);
    /// This canvas will draw no more.
    void contextLost();

protected:
    void initializeGL() override;
    void paintGL() override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// The full picture of the current view, on its way to the screen.
    struct FullFrame {
        std::shared_ptr<const Picture> picture;
        MarkRenderer::Cursor cursor;
        std::unique_ptr<QOpenGLFramebufferObject> target;
    };

    QSize pixelSize() const;
    void invalidate();
    /// Makes the context current, unless it was lost.
    bool enterContext();
    void releaseGl();
    void paintQuickFrame();
    void requestFullFrame();
    void renderSlice();
    void renderTimed(const Picture& picture, MarkRenderer::Cursor& cursor, double budget);
    void paintTexts(const Picture& picture);

    Viewpoint& viewpoint_;
    std::unique_ptr<MarkRenderer> renderer_;
    Picture quick_{.size = {}, .background = {}, .isComplete = false};
    FullFrame full_;
    bool isSharp_ = false;
    QRectF selectionBox_;
    double budget_ = 20'000;  ///< The drawingCost() that fits a frame here, learnt as frames go by.
    QTimer restTimer_;
    QTimer sliceTimer_;
    Worker draughtsman_;
};

}  // namespace strata
