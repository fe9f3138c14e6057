#include "ui/canvas/opengl/opengl_support.h"

#include <QObject>
#include <QOffscreenSurface>
#include <QOpenGLContext>

namespace strata {

QSurfaceFormat canvasFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setOption(QSurfaceFormat::ResetNotification);  // or a lost context would go unnoticed
    return format;
}

void useCanvasFormat() {
    QSurfaceFormat::setDefaultFormat(canvasFormat());
}

QString openGlProblem() {
    QOpenGLContext context;
    context.setFormat(canvasFormat());
    if (!context.create()) return QObject::tr("No OpenGL 3.3 context could be made.");
    const QSurfaceFormat got = context.format();
    if (context.isOpenGLES() || got.version() < canvasFormat().version()) {
        return QObject::tr("The graphics driver offers only OpenGL %1.%2.")
            .arg(got.majorVersion())
            .arg(got.minorVersion());
    }
    QOffscreenSurface surface;
    surface.setFormat(got);
    surface.create();
    if (!context.makeCurrent(&surface)) return QObject::tr("The OpenGL context does not work.");
    context.doneCurrent();
    return {};
}

}  // namespace strata
