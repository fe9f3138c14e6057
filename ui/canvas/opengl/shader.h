#pragma once

#include <QOpenGLShaderProgram>

namespace strata {

/// The program of shaders/NAME.vert and NAME.frag. Both get the Rules as rules_NAME, and the
/// first also gets following.glsl.
class Shader : public QOpenGLShaderProgram {
public:
    /// Throws Error if the driver refuses it.
    explicit Shader(const QString& name);
};

}  // namespace strata
