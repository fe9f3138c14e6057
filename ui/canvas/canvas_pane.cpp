#include "ui/canvas/canvas_pane.h"

#include <QLabel>
#include <QVBoxLayout>

#include "ui/canvas/canvas_controls.h"
#include "ui/canvas/opengl/opengl_support.h"

namespace strata {

CanvasPane::CanvasPane(Workspace& workspace) : workspace_(workspace) {
    (new QVBoxLayout(this))->setContentsMargins({});
    addCanvas();
}

void CanvasPane::addCanvas() {
    if (const QString problem = openGlProblem(); !problem.isEmpty()) return addAdvice(problem);
    auto* canvas = new Canvas(workspace_.viewpoint);
    new CanvasControls(workspace_, *canvas);
    layout()->addWidget(canvas);
    connect(canvas, &Canvas::failed, &workspace_.activity, &Activity::failed);
    connect(canvas, &Canvas::noted, &workspace_.activity, &Activity::reported);
    connect(&workspace_.files, &FileJobs::opened, canvas, qOverload<>(&QWidget::setFocus),
            Qt::QueuedConnection);
    const auto replace = [this, canvas] {
        delete canvas;
        addCanvas();
    };
    connect(canvas, &Canvas::contextLost, this, replace,
            static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection));
}

void CanvasPane::addAdvice(const QString& problem) {
    emit workspace_.activity.failed(
        tr("OpenGL 3.3 is missing, so graphs can be exported but not shown."));
    auto* advice = new QLabel(
        tr("Strata needs OpenGL 3.3 to show graphs. %1\n\n"
           "Update the graphics driver, or install Mesa (the package libgl1-mesa-dri) and start "
           "Strata with LIBGL_ALWAYS_SOFTWARE=1.\n\n"
           "Meanwhile, opening a graph and File > Export still work, and so does\n"
           "strata layout INPUT -o picture.png")
            .arg(problem));
    advice->setObjectName("openGlAdvice");
    advice->setAlignment(Qt::AlignCenter);
    advice->setWordWrap(true);
    advice->setTextInteractionFlags(Qt::TextSelectableByMouse);
    layout()->addWidget(advice);
}

}  // namespace strata
