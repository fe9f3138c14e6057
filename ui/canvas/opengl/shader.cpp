#include "ui/canvas/opengl/shader.h"

#include <QFile>

#include "core/picture/rules.h"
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
    for (const auto& [name, value] : allRules)
        text += "const float rules_" + QByteArray(name) + " = " + QByteArray::number(value, 'e') +
                ";\n";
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
