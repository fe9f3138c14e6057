#include "ui/canvas/opengl/opengl_support.h"

#include <QObject>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <algorithm>
#include <array>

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

OpenGlSupport probeOpenGl() {
    QOpenGLContext context;
    context.setFormat(canvasFormat());
    if (!context.create()) return {QObject::tr("no OpenGL 3.3 context could be made")};
    const QSurfaceFormat got = context.format();
    if (context.isOpenGLES() || got.version() < canvasFormat().version()) {
        return {QObject::tr("the graphics driver offers only OpenGL %1.%2")
                    .arg(got.majorVersion())
                    .arg(got.minorVersion())};
    }
    QOffscreenSurface surface;
    surface.setFormat(got);
    surface.create();
    if (!context.makeCurrent(&surface)) return {QObject::tr("the OpenGL context does not work")};
    const QString renderer =
        reinterpret_cast<const char*>(context.functions()->glGetString(GL_RENDERER));
    context.doneCurrent();
    return {.isSoftware = isSoftwareRenderer(renderer)};
}

bool isSoftwareRenderer(const QString& name) {
    constexpr std::array signs{"llvmpipe", "softpipe",     "swrast",     "SwiftShader",
                               "Software", "Basic Render", "GDI Generic"};
    return std::ranges::any_of(
        signs, [&](const char* sign) { return name.contains(sign, Qt::CaseInsensitive); });
}

}  // namespace strata
