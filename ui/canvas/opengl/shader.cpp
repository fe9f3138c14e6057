#include "ui/canvas/opengl/shader.h"

#include <QFile>

#include "core/picture/disc_painter.h"
#include "core/picture/ink_sheet.h"
#include "core/support/error.h"

namespace strata {
namespace {

QByteArray sourceOf(const QString& name) {
    QFile file(":/shaders/" + name);
    if (!file.open(QIODevice::ReadOnly))
        throw Error("the shader " + name.toStdString() + " is missing");
    return file.readAll();
}

QByteArray preamble() {
    QByteArray text = "#version 330 core\n";
    const auto number = [](double value) { return QByteArray::number(value, 'e'); };
    const auto define = [&](const char* name, double value) {
        text += "const float " + QByteArray(name) + " = " + number(value) + ";\n";
    };
    const auto defineColour = [&](const char* name, const std::array<float, 3>& values) {
        text += "const vec3 " + QByteArray(name) + " = vec3(" + number(values[0]) + ", " +
                number(values[1]) + ", " + number(values[2]) + ");\n";
    };
    define("RIM_WIDTH", rimWidth);
    define("LEAST_ROUND_RADIUS", leastRoundRadius);
    define("LIGHT_OFFSET", sphereLightOffset);
    define("LIGHT_REACH", sphereLightReach);
    define("LIGHT_OPACITY", sphereLightOpacity);
    define("LEAST_CLEARNESS", DepthCue::leastClearness);
    define("FRONT_SIZE", DepthCue::frontSize);
    define("BACK_SIZE", DepthCue::backSize);
    define("THIN_LINE", InkSheet::thinLine);
    define("LEAST_DEPTH", InkSheet::leastDepth);
    define("STEPS_PER_ROOT", InkSheet::stepsPerRoot);
    define("GREYING_SHARE", InkSheet::greyingShare);
    defineColour("GREY_WEIGHTS", InkSheet::greyWeights);
    defineColour("GREY_TINT", InkSheet::greyTint);
    return text;
}

}  // namespace

Shader::Shader(const QString& name) {
    if (!addShaderFromSourceCode(QOpenGLShader::Vertex, preamble() + sourceOf("following.glsl") +
                                                            sourceOf(name + ".vert")) ||
        !addShaderFromSourceCode(QOpenGLShader::Fragment, preamble() + sourceOf(name + ".frag")) ||
        !link())
        throw Error("the graphics driver refused a shader: " + log().toStdString());
}

}  // namespace strata
