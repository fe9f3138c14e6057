// Drives the real window on one graph, and prints how long it kept a person waiting, as JSON.

#include <QLineEdit>
#include <QSignalSpy>
#include <QTableView>
#include <QTimer>
#include <future>

#include <fmt/format.h>

#include "core/export/export_picture.h"
#include "core/graph/sample.h"
#include "core/steps/duplicates/duplicates.h"
#include "core/support/stopwatch.h"
#include "tests/ui/window_driver.h"
#include "ui/widgets/span_picker.h"

using namespace strata;
using namespace strata::test;

namespace {

/// The longest time, in seconds, for which the event loop did not turn.
template <class Action>
double longestStallOf(WindowDriver& driver, const Action& action) {
    double longest = 0;
    Stopwatch sinceTick;
    QTimer ticker;
    QObject::connect(&ticker, &QTimer::timeout, [&] {
        longest = std::max(longest, sinceTick.seconds());
        sinceTick.restart();
    });
    ticker.start(1);
    action();
    driver.settle();
    return longest;
}

/// The seconds that each frame takes, while zooming to a vertex and panning, sorted.
std::vector<double> frameTimes(WindowDriver& driver) {
    std::vector<double> times;
    QSignalSpy frames(&driver.canvas(), &Canvas::painting);
    const QPointF cursor = driver.pixelOf({0, 0});
    for (int step = 0; step < 150; ++step) {
        const Stopwatch watch;
        if (step % 5 == 0) driver.turnWheel(cursor, 1);
        driver.viewpoint().pan({step % 2 == 0 ? 8.0 : -8.0, 0});
        for (frames.clear(); frames.empty();) QApplication::processEvents();
        times.push_back(watch.seconds());
    }
    driver.act("fit");
    std::ranges::sort(times);
    return times;
}

/// From the last notch of a zoom until the picture is complete. The longest of several, in and out.
double longestSettleAfterZoom(WindowDriver& driver) {
    double longest = 0;
    for (const int notches : {1, 3, 5, 5, -5, -5, -4}) {
        const Stopwatch watch;
        driver.turnWheel(toQt(driver.view().size.middle()), notches);
        driver.settle();
        longest = std::max(longest, watch.seconds());
    }
    return longest;
}

/// The same from the key Enter, so with the search and the flight. The longest of several.
double longestSettleAfterFind(WindowDriver& driver) {
    double longest = 0;
    const Dataset dataset = driver.document().dataset();
    for (const Vertex v : sampleVertices(dataset.graph->vertexCount(), 4)) {
        driver.act("fit");
        auto& field = driver.find<QLineEdit>("search");
        field.setText(toQt(dataset.nameOf(v)));
        const Stopwatch watch;
        QTest::keyClick(&field, Qt::Key_Return);
        driver.settle();
        longest = std::max(longest, watch.seconds());
    }
    driver.act("selectNone");
    return longest;
}

/// Until the work has really ended. The window itself lets go of it at once.
double longestCancel(const Dataset& dataset) {
    double longest = 0;
    for (const int milliseconds : {20, 300, 1300, 2200, 5000}) {
        Progress progress;
        const auto work =
            std::async(std::launch::async, [&] { layOut(dataset.graph.shared(), {}, progress); });
        work.wait_for(std::chrono::milliseconds(milliseconds));
        const Stopwatch watch;
        progress.cancel();
        work.wait();
        longest = std::max(longest, watch.seconds());
    }
    return longest;
}

/// The share of a fresh layout's time that passes before its first picture.
double shareBeforeFirstPicture(const Dataset& dataset) {
    const Stopwatch watch;
    double first = HUGE_VAL;
    layOut(dataset.graph.shared(), {}, {},
           {.onSnapshot = [&](const Snapshot&) { first = std::min(first, watch.seconds()); }});
    return first / watch.seconds();
}

/// The longer wait, of LGS and ForceAtlas2 on 2,000 vertices, from moving a slider to a new
/// picture.
double waitAfterSlider(WindowDriver& driver) {
    driver.open("example:sbm");
    double longest = 0;
    for (const auto& [method, slider] :
         {std::pair{"method-lgs", "k-slider"}, {"method-forceatlas2", "gravity-slider"}}) {
        driver.act(method);
        const auto shown = driver.viewpoint().scene();
        const Stopwatch watch;
        QTest::keyClick(&driver.find<QWidget>(slider), Qt::Key_PageUp);
        while (driver.scene().snapshot().levels[0] == shown->snapshot().levels[0])
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        longest = std::max(longest, watch.seconds());
        driver.settle();
    }
    return longest;
}

void measure(const QString& input, const QString& vertexTable) {
    WindowDriver driver;
    driver.window.resize(1280, 800);
    const double slider = waitAfterSlider(driver);
    FileJobs& files = driver.workspace().files;
    const double opening = longestStallOf(driver, [&] { files.open(input); });
    if (!vertexTable.isEmpty()) files.addVertexTable(vertexTable);
    driver.settle();
    const std::vector<double> frames = frameTimes(driver);
    const double afterZoom = longestSettleAfterZoom(driver);
    const double afterFind = longestSettleAfterFind(driver);
    const double writing = longestStallOf(driver, [&] {
        files.save(driver.scratch.path("a.strata").c_str());
        files.write(driver.scratch.path("a.png").c_str(),
                    [scene = driver.viewpoint().scene()](const std::string& path,
                                                         const Progress& progress) {
                        exportPicture(path, *scene, {}, progress);
                    });
    });
    const double measuring =
        longestStallOf(driver, [&] { driver.find<QAction>("showQuality").trigger(); });
    driver.act("showQuality");
    fmt::print(
        R"({{"median": {}, "slowest": {}, "zoom": {}, "find": {}, "opening": {}, "writing": {}, "measuring": {}, "cancel": {}, "first": {}, "slider": {}}})",
        frames[frames.size() / 2], frames.back(), afterZoom, afterFind, opening, writing, measuring,
        longestCancel(driver.document().dataset()),
        shareBeforeFirstPicture(driver.document().dataset()), slider);
}

/// The mean time from a step of the timeline's span until the screen shows it. 0 if there is none.
double secondsPerTimeStep(WindowDriver& driver) {
    constexpr int steps = 100;
    auto& picker = driver.find<SpanPicker>("timeSpan");
    if (!picker.isVisible()) return 0;
    QSignalSpy frames(&driver.canvas(), &Canvas::painting);
    const Stopwatch watch;
    for (int step = 1; step <= steps; ++step) {
        picker.moveTo(0.003 * step, 0.003 * step + 0.05);
        while (driver.canvas().frame()->request.scene->style() != driver.document().state().style)
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        for (frames.clear(); frames.empty();)
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    const double seconds = watch.seconds() / steps;
    picker.moveTo(0, 1);
    return seconds;
}

void measureAnalysing(const QString& input) {
    WindowDriver driver;
    driver.window.resize(1280, 800);
    driver.open(input.toStdString());
    const double timeline = secondsPerTimeStep(driver);
    double stall = 0;
    const auto secondsFor = [&](const std::function<void()>& action) {
        driver.settle();
        const Stopwatch watch;
        stall = std::max(stall, longestStallOf(driver, action));
        return watch.seconds();
    };
    const double listing = secondsFor([&] { driver.find<QAction>("showEdges").trigger(); });
    const double search =
        secondsFor([&] { driver.find<QLineEdit>("searchEdges").setText("1500"); });
    driver.find<QLineEdit>("searchEdges").clear();
    const double sort = secondsFor(
        [&] { driver.find<QTableView>("edgeTable").sortByColumn(1, Qt::DescendingOrder); });
    const double filter =
        secondsFor([&] { driver.workspace().editor.submit(stepEdit(stepOf("strongest"))); });
    fmt::print(
        R"({{"listing": {}, "search": {}, "sort": {}, "filter": {}, "stall": {}, "timeline": {}}})",
        listing, search, sort, filter, stall, timeline);
}

/// From an edit's submission until the document has it, and until the screen shows it.
std::pair<double, double> secondsOfEdit(WindowDriver& driver, const Step& step) {
    driver.settle();
    const Stopwatch watch;
    driver.workspace().editor.submit(stepEdit(step));
    while (driver.workspace().editor.isBusy())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    const double applied = watch.seconds();
    while (driver.canvas().frame()->request.scene->look().dataset() != driver.document().dataset())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    return {applied, watch.seconds()};
}

/// Each figure is the median of five edits.
void measureEditing(const QString& input, const QString& vertexTable) {
    WindowDriver driver;
    driver.window.resize(1280, 800);
    driver.open(input.toStdString());
    if (!vertexTable.isEmpty()) driver.workspace().files.addVertexTable(vertexTable);
    driver.act("showVertices");
    const Dataset dataset = driver.document().dataset();
    const std::string column = dataset.labels() != nullptr ? dataset.labels()->name : "tag";
    Vertex next = dataset.graph->vertexCount();
    const auto someId = [&] { return dataset.ids[next -= 3]; };
    const auto cell = [&] {
        return stepOf("cell", {}, {{someId(), column, fmt::format("name {}", next)}});
    };
    double stall = 0;
    const auto report = [&](std::string_view name, const std::function<Step()>& make) {
        std::array<double, 5> applied{};
        std::array<double, 5> shown{};
        for (std::size_t i = 0; i < applied.size(); ++i)
            stall = std::max(stall, longestStallOf(driver, [&] {
                                 std::tie(applied[i], shown[i]) = secondsOfEdit(driver, make());
                             }));
        std::ranges::sort(applied);
        std::ranges::sort(shown);
        fmt::print(R"("{0}": {1}, "{0} shown": {2}, )", name, applied[2], shown[2]);
    };
    fmt::print("{{");
    report("cell", cell);
    report("merge", [&] { return stepOf("merge-vertex", {}, {{someId(), someId()}}); });
    report("delete", [&] { return stepOf("delete-vertex", {}, {{someId()}}); });
    for (int i = 0; i < 1000; ++i)
        driver.workspace().editor.submit(stepEdit(stepOf("cell", {}, {{someId(), "count", "1"}})));
    while (driver.workspace().editor.isBusy())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    driver.settle();
    report("later cell", cell);
    const Stopwatch watch;
    findDuplicates(dataset);
    fmt::print(R"("duplicates": {}, "stall": {}}})", watch.seconds(), stall);
}

}  // namespace

int main(int count, char** arguments) {
    const QApplication application(count, arguments);
    try {
        const QStringList words = QApplication::arguments();
        if (words.value(1) == "--analysing") {
            measureAnalysing(words.value(2));
        } else if (words.value(1) == "--editing") {
            measureEditing(words.value(2), words.value(3));
        } else {
            measure(words.value(1, "example:road"), words.value(2));
        }
    } catch (const std::exception& error) {
        qCritical("%s", error.what());
        return 1;
    }
}
