// Drives the real window through orbits, live drags and hovers, and prints their frame times as
// JSON. STRATA_PAINTER chooses the painter.

#include <QDir>
#include <QSlider>
#include <QTimer>
#include <ctime>
#include <fstream>
#include <numeric>

#include <fmt/format.h>

#include "core/support/stopwatch.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

namespace {

constexpr double secondsPerMotion = 3;
constexpr int fewestFrames = 8;

/// The CPU seconds so far of the threads that Strata started. Mesa names its own.
double cpuSecondsOfOtherThreads() {
    double seconds = 0;
    const QDir tasks("/proc/self/task");
    for (const QString& task : tasks.entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        std::string name;
        double nanoseconds = 0;
        std::ifstream(tasks.filePath(task + "/comm").toStdString()) >> name;
        std::ifstream(tasks.filePath(task + "/schedstat").toStdString()) >> nanoseconds;
        if (name == "motion_bench" && task.toLongLong() != QCoreApplication::applicationPid())
            seconds += 1e-9 * nanoseconds;
    }
    return seconds;
}

double cpuSecondsOfThisThread() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// Times the events in which Qt paints and shows the window. With OpenGL, all of that but
/// Canvas::compose() is the driver's work.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    /// The CPU seconds so far, outside the painter.
    double cpuSeconds() const {
        return cpuSecondsOfOtherThreads() + cpuSecondsOfThisThread() - painting_;
    }
    /// All of this event up to now was Strata's own work.
    void endOwnWork() { paintingSince_ = cpuSecondsOfThisThread(); }

    bool notify(QObject* receiver, QEvent* event) override {
        if (event->type() != QEvent::UpdateRequest || isPainting_)
            return QApplication::notify(receiver, event);
        isPainting_ = true;
        endOwnWork();
        const bool isHandled = QApplication::notify(receiver, event);
        painting_ += cpuSecondsOfThisThread() - paintingSince_;
        isPainting_ = false;
        return isHandled;
    }

private:
    bool isPainting_ = false;
    double paintingSince_ = 0;
    double painting_ = 0;
};

Application& application() {
    return static_cast<Application&>(*QCoreApplication::instance());
}

/// Calls `input` 60 times a second, as a mouse would, and counts the frames that show a change.
/// For up to `patience` seconds it goes on until the drawing rules have refreshed the marks, so
/// that their time counts.
void report(WindowDriver& driver, std::string_view name, const std::function<void(int)>& input,
            double patience = 0) {
    const std::shared_ptr<const Frame> first = driver.canvas().frame();
    int frames = 0;
    int inputs = 0;
    FrameRequest last = driver.canvas().shown();
    QTimer mouse;
    mouse.setTimerType(Qt::PreciseTimer);
    QObject::connect(&mouse, &QTimer::timeout, [&] { input(inputs++); });
    QObject::connect(&driver.canvas(), &Canvas::painting, &mouse, [&] {
        application().endOwnWork();
        if (std::exchange(last, driver.canvas().shown()) != last) ++frames;
    });
    mouse.start(16);
    const Stopwatch watch;
    const double cpuBefore = application().cpuSeconds();
    while (watch.seconds() < secondsPerMotion || frames < fewestFrames ||
           (watch.seconds() < patience && driver.canvas().frame() == first))
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    fmt::print(R"("{0}": {1}, "{0} cpu": {2}, )", name, watch.seconds() / frames,
               (application().cpuSeconds() - cpuBefore) / frames);
}

std::vector<Vertex> hubsOf(const Graph& graph, std::size_t count) {
    std::vector<Vertex> hubs(graph.vertexCount());
    std::iota(hubs.begin(), hubs.end(), 0);
    std::ranges::stable_sort(hubs, std::greater{}, [&](Vertex v) { return graph.degree(v); });
    hubs.resize(std::min(hubs.size(), count));
    return hubs;
}

/// From pointing at a hub until the screen shows its edges.
void reportHover(WindowDriver& driver) {
    const std::vector<Vertex> hubs = hubsOf(*driver.document().dataset().graph, fewestFrames);
    const Stopwatch watch;
    const double cpuBefore = application().cpuSeconds();
    const QObject listener;
    QObject::connect(&driver.canvas(), &Canvas::painting, &listener,
                     [] { application().endOwnWork(); });
    for (const Vertex hub : hubs) {
        driver.canvas().setHover({Node{0, hub}});
        while (!driver.canvas().isSharp())
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    const auto count = static_cast<double>(hubs.size());
    fmt::print(R"("hover": {}, "hover cpu": {}, )", watch.seconds() / count,
               (application().cpuSeconds() - cpuBefore) / count);
    driver.canvas().setHover({});
}

void reportLive(WindowDriver& driver) {
    Workspace& workspace = driver.workspace();
    driver.act("live");
    const Vertex hub = hubsOf(*driver.document().dataset().graph, 1).front();
    workspace.viewpoint.takeOver();
    workspace.dragger.begin({0, {hub}}, hub);
    const Projector project(driver.view().camera, {});
    report(driver, "live", [&](int step) {
        workspace.dragger.moveBy(
            project.moveFor(80 * Vec2{std::sin(0.1 * step), 1 - std::cos(0.1 * step)}));
    });
    workspace.dragger.end();
    driver.settle();
}

void reportSlider(WindowDriver& driver) {
    auto& slider = driver.find<QSlider>("locality-slider");
    report(driver, "slider", [&](int step) { slider.setValue(20 + step % 160); });
    driver.workspace().activity.cancel();
    driver.settle();
}

/// The arguments are the window's width and height, and projects in two and in three dimensions.
void measure(const QStringList& words) {
    WindowDriver driver;
    driver.window.resize(words.value(1).toInt(), words.value(2).toInt());
    driver.open(words.value(3).toStdString());
    fmt::print("{{");
    reportHover(driver);
    reportLive(driver);
    if (driver.positions().rows() <= 5000) reportSlider(driver);
    driver.open(words.value(4).toStdString());
    report(
        driver, "orbit",
        [&](int) {
            driver.viewpoint().orbit({3, 0});
        },
        driver.window.width() > 2000 ? 60 : 900);
    fmt::print(R"("is gl": {}}})", driver.canvas().painter() == Painter::OpenGl ? 1 : 0);
}

}  // namespace

int main(int count, char** arguments) {
    const Application application(count, arguments);
    try {
        measure(QApplication::arguments());
    } catch (const std::exception& error) {
        qCritical("%s", error.what());
        return 1;
    }
}
