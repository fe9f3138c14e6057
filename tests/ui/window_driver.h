#pragma once

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QPointer>
#include <QSettings>
#include <QTest>

#include "tests/helpers/files.h"
#include "ui/canvas/canvas.h"
#include "ui/canvas/opengl/opengl_support.h"
#include "ui/panels/window/main_window.h"
#include "ui/widgets/banner.h"

namespace strata::test {

inline const bool hasCanvasFormat =
    (useCanvasFormat(), true);  // before main() makes the application

/// The real window, with settings and files in a scratch folder.
class WindowDriver {
public:
    WindowDriver() : isIsolated_(isolate()) {
        window.resize(1100, 720);
        window.show();
        if (!QTest::qWaitForWindowExposed(&window)) throw Error("the window did not appear");
    }

    /// No driver loses a context on request, so the canvas is told that it did.
    void loseContext() {
        const QPointer<Canvas> lost = &canvas();
        emit lost->contextLost();
        if (!QTest::qWaitFor([&] { return lost.isNull(); })) throw Error("the canvas stayed");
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
    Workspace& workspace() { return window.workspace(); }
    DocumentModel& document() { return workspace().document; }
    Viewpoint& viewpoint() { return workspace().viewpoint; }
    const Scene& scene() { return *viewpoint().scene(); }
    const View& view() { return viewpoint().view(); }
    const Points& positions() { return document().snapshot().positions(); }
    QString banner() { return find<Banner>().message(); }

    /// Waits until nothing is running or moving, and the picture is complete.
    void settle() {
        const auto isCalm = [&] {
            return workspace().isCalm() && (!viewpoint().scene() || canvas().isSharp());
        };
        if (!QTest::qWaitFor(isCalm, 120'000)) throw Error("the window did not settle");
    }

    void open(const std::string& input) {
        workspace().files.open(QString::fromStdString(input));
        settle();
        if (!qEnvironmentVariableIsSet("STRATA_TEST_LOSES_CONTEXT")) return;
        loseContext();
        settle();
    }

    /// Opens a graph with the multilevel method, whose balls are nested.
    void openAsBalls(const std::string& input) {
        document().setRequest({"multilevel"});
        open(input);
    }

    void click(const char* name) { QTest::mouseClick(&find<QWidget>(name), Qt::LeftButton); }

    /// Triggers a menu's action, and waits for what it starts.
    void act(const char* name) {
        find<QAction>(name).trigger();
        settle();
    }

    /// Types over the text of a field, and presses Enter.
    void type(const char* name, const QString& text) {
        auto& field = find<QWidget>(name);
        QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(&field, text);
        QTest::keyClick(&field, Qt::Key_Return);
    }

    void choose(const char* name, const QString& text) {
        auto& box = find<QComboBox>(name);
        const int index =
            box.findData(text) >= 0 ? box.findData(text) : box.findText(text, Qt::MatchContains);
        if (index < 0) throw Error("no choice " + text.toStdString());
        box.setCurrentIndex(index);
        emit box.activated(index);
        settle();
    }

    void moveMouse(QPointF to, Qt::MouseButtons buttons = {}, Qt::KeyboardModifiers keys = {}) {
        QMouseEvent move(QEvent::MouseMove, to, to, Qt::NoButton, buttons, keys);
        QApplication::sendEvent(&canvas(), &move);
    }

    void drag(QPoint from, QPoint to, Qt::KeyboardModifiers keys = {}) {
        QTest::mousePress(&canvas(), Qt::LeftButton, keys, from);
        moveMouse(to, Qt::LeftButton, keys);
        QTest::mouseRelease(&canvas(), Qt::LeftButton, keys, to);
    }

    void turnWheel(QPointF at, int notches) {
        QWheelEvent event(at, at, {}, {0, 120 * notches}, Qt::NoButton, Qt::NoModifier,
                          Qt::NoScrollPhase, false);
        QApplication::sendEvent(&canvas(), &event);
    }

    QPointF pixelOf(Node node) {
        return toQt(
            Projector(view().camera, view().size)(scene().balls(node.level).centres[node.index]));
    }

    QImage picture() {
        settle();
        QImage image = canvas().grab().toImage();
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
