#include "ui/canvas/canvas_pane.h"

#include <QVBoxLayout>

#include "ui/canvas/canvas_controls.h"
#include "ui/canvas/opengl/opengl_support.h"

namespace strata {

CanvasPane::CanvasPane(Workspace& workspace) : workspace_(workspace) {
    (new QVBoxLayout(this))->setContentsMargins({});
    connect(&workspace.preferences, &Preferences::painterChanged, this, &CanvasPane::choosePainter);
    choosePainter();
}

void CanvasPane::choosePainter() {
    const std::optional<Painter> preferred = workspace_.preferences.painter();
    if (preferred == Painter::Cpu) return replaceCanvas(Painter::Cpu);
    const OpenGlSupport support = probeOpenGl();
    if (!support.problem.isEmpty()) return fallBack(support.problem);
    // The CPU painter is several times as fast as a software renderer.
    replaceCanvas(preferred.value_or(support.isSoftware ? Painter::Cpu : Painter::OpenGl));
}

void CanvasPane::fallBack(const QString& reason) {
    replaceCanvas(Painter::Cpu);
    emit workspace_.activity.remarked(
        tr("The CPU paints the map, since OpenGL failed: %1.").arg(reason));
}

void CanvasPane::replaceCanvas(Painter painter) {
    const bool hadFocus = canvas_ != nullptr && canvas_->hasFocus();
    delete canvas_;
    canvas_ = new Canvas(workspace_.viewpoint, workspace_.preferences, painter);
    new CanvasControls(workspace_, *canvas_);
    layout()->addWidget(canvas_);
    if (hadFocus) canvas_->setFocus();
    connect(canvas_, &Canvas::failed, &workspace_.activity, &Activity::failed);
    connect(canvas_, &Canvas::noted, &workspace_.activity, &Activity::reported);
    connect(&workspace_.files, &FileJobs::opened, canvas_, qOverload<>(&QWidget::setFocus),
            Qt::QueuedConnection);
    // These signals come while the canvas paints, when it cannot be deleted.
    const auto onceLater =
        static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection);
    connect(canvas_, &Canvas::contextLost, this, &CanvasPane::choosePainter, onceLater);
    connect(canvas_, &Canvas::openGlFailed, this, &CanvasPane::fallBack, onceLater);
}

}  // namespace strata
