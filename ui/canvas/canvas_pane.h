#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

namespace strata {

/// The canvas with its controls, or advice where OpenGL cannot work. A QOpenGLWidget does not
/// outlive the loss of its context, as on a reset of the graphics card, so then it makes another.
class CanvasPane : public QWidget {
    Q_OBJECT

public:
    explicit CanvasPane(Workspace& workspace);

private:
    void addCanvas();
    void addAdvice(const QString& problem);

    Workspace& workspace_;
};

}  // namespace strata
