#include "ui/canvas/opengl/shader.h"

#include <QFile>

#include "core/picture/rules.h"
#include "core/picture/shapes.h"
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
    QByteArrayList stars;
    for (const StarPolygon& star : starPolygons)
        stars << QStringLiteral("vec3(%1, %2, %3)")
                     .arg(star.points)
                     .arg(star.turn)
                     .arg(star.inner)
                     .toLatin1();
    return text + "const vec3 stars[] = vec3[](" + stars.join(", ") + ");\n";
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
