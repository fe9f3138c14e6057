#pragma once

#include <QAbstractButton>
#include <QApplication>
#include <QSettings>
#include <QTest>

#include "tests/helpers/files.h"
#include "ui/canvas/canvas.h"
#include "ui/panels/banner.h"
#include "ui/panels/main_window.h"

namespace strata::test {

/// The real window, with settings and files in a scratch folder.
class WindowDriver {
public:
    WindowDriver() : isIsolated_(isolate()) {
        window.resize(1100, 720);
        window.show();
        if (!QTest::qWaitForWindowExposed(&window)) throw Error("the window did not appear");
    }

    /// The child of that name, or the first of that type.
    template <class Widget>
    Widget& find(const char* name = nullptr) {
        auto* found = window.findChild<Widget*>(name);
        if (found == nullptr)
            throw Error(std::string("no widget ") + (name != nullptr ? name : ""));
        return *found;
    }

    Canvas& canvas() { return find<Canvas>(); }
    Document& document() { return window.document(); }
    const Scene& scene() { return *window.viewpoint().scene(); }
    const View& view() { return window.viewpoint().view(); }
    QString banner() { return find<Banner>().message(); }

    /// Waits until nothing is running or moving, and the picture is complete.
    void settle() {
        const auto isCalm = [&] {
            return !document().isBusy() && !window.viewpoint().isFlying() &&
                   (!document().scene() || canvas().isSharp());
        };
        if (!QTest::qWaitFor(isCalm, 120'000)) throw Error("the window did not settle");
    }

    void open(const std::string& input) {
        document().open(QString::fromStdString(input));
        settle();
    }

    void click(const char* name) { QTest::mouseClick(&find<QWidget>(name), Qt::LeftButton); }

    void turnWheel(QPointF at, int notches) {
        QWheelEvent event(at, at, {}, {0, 120 * notches}, Qt::NoButton, Qt::NoModifier,
                          Qt::NoScrollPhase, false);
        QApplication::sendEvent(&canvas(), &event);
    }

    QPointF pixelOf(Node node) {
        return Projector(view().camera, view().size)(scene().balls(node.level).centres[node.index]);
    }

    QImage picture() {
        settle();
        QImage image = canvas().grabFramebuffer();
        image.setDevicePixelRatio(1);
        return image;
    }

    QRgb colourAt(QPointF at) {
        const QPointF pixel = at * canvas().devicePixelRatioF();
        return picture().pixel(static_cast<int>(pixel.x()), static_cast<int>(pixel.y()));
    }

    Scratch scratch;

private:
    bool isolate() const {
        QCoreApplication::setOrganizationName("strata");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, scratch.folder());
        qputenv("XDG_DATA_HOME", scratch.folder().toUtf8());
        return true;
    }

    [[maybe_unused]] bool isIsolated_;  // before the window is made

public:
    MainWindow window;
};

}  // namespace strata::test
