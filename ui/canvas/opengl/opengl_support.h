#pragma once

#include <QString>
#include <QSurfaceFormat>

namespace strata {

/// OpenGL 3.3 core, without multisampling: the shaders smooth their own marks.
QSurfaceFormat canvasFormat();

/// Call it before the application is made. The canvas shares its context with its window's, and the
/// two must agree on the profile and on being told of a reset.
void useCanvasFormat();

/// What OpenGL there is on this machine.
struct OpenGlSupport {
    QString problem{};  ///< Why it cannot paint the canvas. Empty if it can.
    bool isSoftware = false;
};

OpenGlSupport probeOpenGl();

/// Whether the name that a driver gives its renderer is of one that runs on the CPU.
bool isSoftwareRenderer(const QString& name);

}  // namespace strata
