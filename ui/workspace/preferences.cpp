#include "ui/workspace/preferences.h"

#include <QSettings>

namespace strata {
namespace {

constexpr const char* painterKey = "painter";
constexpr const char* motionKey = "showsMotion";

}  // namespace

Preferences::Preferences() : showsMotion_(QSettings().value(motionKey, true).toBool()) {
    const QString name =
        qEnvironmentVariable("STRATA_PAINTER", QSettings().value(painterKey).toString());
    if (name == u"gl") {
        painter_ = Painter::OpenGl;
    } else if (name == u"cpu") {
        painter_ = Painter::Cpu;
    } else if (!name.isEmpty() && name != u"auto") {
        qWarning("strata: STRATA_PAINTER is '%s', but must be gl, cpu or auto", qPrintable(name));
    }
}

void Preferences::setPainter(std::optional<Painter> painter) {
    painter_ = painter;
    QSettings().setValue(painterKey, !painter ? "auto" : painter == Painter::Cpu ? "cpu" : "gl");
    emit painterChanged();
}

void Preferences::setShowsMotion(bool shows) {
    showsMotion_ = shows;
    QSettings().setValue(motionKey, shows);
}

}  // namespace strata
