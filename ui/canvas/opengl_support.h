#pragma once

#include <QString>
#include <QSurfaceFormat>

namespace strata {

/// OpenGL 3.3 core, with no depth buffer or multisampling: the images are smooth already.
QSurfaceFormat canvasFormat();

/// Why the canvas cannot work here, or an empty string if it can.
QString openGlProblem();

}  // namespace strata
