#pragma once

#include <QString>
#include <QSurfaceFormat>

namespace strata {

/// OpenGL 3.3 core, with no depth buffer or multisampling: the images are smooth already.
QSurfaceFormat canvasFormat();

/// Call it before the application is made. The canvas shares its context with its window's, and the
/// two must agree on the profile and on being told of a reset.
void useCanvasFormat();

/// Why the canvas cannot work here, or an empty string if it can.
QString openGlProblem();

}  // namespace strata
