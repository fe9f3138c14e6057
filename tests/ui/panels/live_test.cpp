#include <QLabel>
#include <QSignalSpy>
#include <QSlider>
#include <QSpinBox>
#include <ctime>
#include <set>

#include <fmt/format.h>

#include "core/document/replay.h"
#include "core/scene/drawing/draw_labels.h"
#include "core/scene/navigation.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

namespace {

void openGenerated(WindowDriver& driver, const std::string& recipe) {
    runStrata(driver.scratch, "generate " + recipe + " -o g.mtx");
    driver.open(driver.scratch.path("g.mtx"));
}

/// Selects a node, and holds it `by` from where it was until all is at rest.
QPoint hold(WindowDriver& driver, Node node, QPoint by) {
    driver.document().select({node.level, {node.index}});
    driver.settle();
    const QPoint grip = driver.pixelOf(node).toPoint();
    QTest::mousePress(&driver.canvas(), Qt::LeftButton, {}, grip);
    driver.moveMouse(grip + by, Qt::LeftButton);
    const auto isShown = [&] {
        return driver.workspace().isCalm() && driver.viewpoint().moves() &&
               driver.canvas().shown().moves == driver.viewpoint().moves();
    };
    if (!QTest::qWaitFor(isShown, 60'000)) throw Error("the drag did not come to rest");
    return grip + by;
}

/// The seconds that all threads compute while the window is left alone for a while.
double cpuSecondsAtRest() {
    const std::clock_t before = std::clock();
    QEventLoop loop;
    QTimer::singleShot(400, &loop, &QEventLoop::quit);
    loop.exec();
    return static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC;
}

/// The first vertex that lies alone under its own pixel.
Node plainVertex(WindowDriver& driver) {
    Node node{0, 0};
    while (markAt(driver.scene(), driver.view(), fromQt(QPointF(driver.pixelOf(node).toPoint()))) !=
           node)
        ++node.index;
    return node;
}

/// Every scene from now until the window is calm.
std::vector<std::shared_ptr<const Scene>> scenesOf(WindowDriver& driver,
                                                   const std::function<void()>& action) {
    std::vector<std::shared_ptr<const Scene>> scenes;
    const QObject listener;
    QObject::connect(&driver.viewpoint(), &Viewpoint::changed, &listener, [&] {
        const auto& scene = driver.viewpoint().scene();
        if (scene &&
            (scenes.empty() || scenes.back()->snapshot().levels != scene->snapshot().levels))
            scenes.push_back(scene);
    });
    action();
    driver.settle();
    return scenes;
}

/// 0 for layouts that differ only in their size and their place.
double differenceInShape(Points a, Points b) {
    for (Points* points : {&a, &b}) {
        centre(*points);
        scale(points->values(), 1 / spreadOf(*points));
    }
    return distance(a.values(), b.values()) / std::sqrt(a.rows());
}

}  // namespace

class LiveTest : public QObject {
    Q_OBJECT

private slots:
    void neighboursFollowADragAndAllComesToRest_data() {
        QTest::addColumn<QString>("method");
        for (const char* method : {"auto", "forceatlas2", "lgs", "stress"})
            QTest::newRow(method) << method;
    }

    void neighboursFollowADragAndAllComesToRest() {
        QFETCH(QString, method);
        WindowDriver driver;
        driver.document().setRequest({method.toStdString()});
        openGenerated(driver, "sbm --set vertices=120 --set blocks=4");
        driver.act("live");
        const Points before = driver.positions();
        const Node node = plainVertex(driver);
        const FrameRequest atRest = driver.canvas().shown();
        const QPoint end = hold(driver, node, {90, 0});
        double followed = 0;
        const std::span<const Vertex> neighbours =
            driver.scene().hierarchy().graph(0).neighbours(node.index);
        for (const Vertex u : neighbours)
            followed += (driver.canvas().shown().pixelOf({0, u}) - atRest.pixelOf({0, u})).x;
        VERIFY_ABOVE(followed / static_cast<double>(neighbours.size()), 25.0);

        QTest::mouseRelease(&driver.canvas(), Qt::LeftButton, {}, end);
        driver.settle();
        QVERIFY(driver.positions() != before);
        VERIFY_BELOW(differenceInShape(driver.positions(), before), 0.3);
        QTest::qWait(100);
        VERIFY_BELOW(cpuSecondsAtRest(), 0.05);
        driver.act("undo");
        QVERIFY(driver.positions() == before);
    }

    void aBallDrawsItsNeighboursAlong() {
        WindowDriver driver;
        driver.openAsBalls("example:grid");
        driver.act("live");
        driver.click("level1");
        const Snapshot before = driver.document().snapshot();
        QTest::mouseRelease(&driver.canvas(), Qt::LeftButton, {}, hold(driver, {1, 0}, {50, 0}));
        driver.settle();
        const Vertex neighbour = before.hierarchy->graph(1).neighbours(0).front();
        const double step = driver.document().snapshot().levels[1]->centres[neighbour][0] -
                            before.levels[1]->centres[neighbour][0];
        VERIFY_ABOVE(step * driver.view().camera.zoom, 5.0);
    }

    void onALargeGraphOnlyTheSurroundingsMove() {
        WindowDriver driver;
        openGenerated(driver, "road --set vertices=30000");
        driver.act("live");
        driver.viewpoint().flyInto({0, 15'000});
        driver.settle();
        const Points before = driver.positions();
        const QPoint end = hold(driver, {0, 15'000}, {60, 0});
        const std::size_t ruleRuns = driver.canvas().ruleRuns();
        const QImage held = driver.canvas().grab().toImage();
        driver.moveMouse(end + QPoint(0, 80), Qt::LeftButton);
        QTRY_VERIFY(shareDiffering(held, driver.canvas().grab().toImage()) > 0.003);
        QCOMPARE(driver.canvas().ruleRuns(), ruleRuns);
        QTest::mouseRelease(&driver.canvas(), Qt::LeftButton, {}, end + QPoint(0, 80));
        driver.settle();
        std::size_t count = 0;
        for (Vertex v = 0; v < before.rows(); ++v)
            count += distance(before[v], driver.positions()[v]) > 0 ? 1 : 0;
        VERIFY_ABOVE(count, 20U);
        VERIFY_BELOW(count, 5001U);
    }

    void aSliderReshapesThePictureWhileItMoves() {
        WindowDriver driver;
        driver.document().setRequest({"lgs"});
        driver.open("example:sbm");
        QSignalSpy pictures(&driver.document(), &DocumentModel::snapshotChanged);
        auto& slider = driver.find<QSlider>("k-slider");
        for (int step = 0; step < 3000 && pictures.size() < 3; ++step) {
            slider.setValue(60 + step % 40);
            QTest::qWait(5);
        }
        VERIFY_ABOVE(pictures.size(), 2);
        slider.setValue(30);
        slider.setValue(20);
        RunDescription last;
        connect(&driver.workspace().layouts, &LayoutControl::traceStarted, this,
                [&](const RunDescription& run) { last = run; });
        driver.settle();
        QVERIFY(last.settings == driver.document().state().request.settings);
    }

    void noMotionStartsFromAnotherGraph() {
        WindowDriver driver;
        openGenerated(driver, "sbm --set vertices=120 --set blocks=4");
        DocumentModel& document = driver.document();
        const Snapshot whole = document.snapshot();
        const Document part = withStep(document.state(), stepOf("where", {{"expr", "degree > 8"}}));
        const auto scenes = scenesOf(driver, [&] {
            document.commit("Filter", part, false);  // its scene comes after the next two lines
            document.undo();
            document.setSnapshot(whole, DocumentModel::Arrival::Afresh);
        });
        QCOMPARE(scenes.size(), 2U);
        QVERIFY(scenes[0]->snapshot().levels == part.snapshot.levels);
        QVERIFY(scenes[1]->snapshot().levels == whole.levels);
    }

    void aQuickRunIsAMotionUnlessThatIsTurnedOff() {
        WindowDriver driver;
        openGenerated(driver, "sbm --set vertices=60 --set blocks=3");
        const auto reseed = [&](int seed) {
            return scenesOf(driver, [&] { driver.find<QSpinBox>("seed").setValue(seed); });
        };
        const Points before = driver.positions();
        const auto scenes = reseed(7);
        VERIFY_ABOVE(scenes.size(), 2U);
        const Points& first = scenes.front()->snapshot().positions();
        VERIFY_BELOW(differenceInShape(first, before),
                     differenceInShape(first, driver.positions()));
        QCOMPARE(scenes.back()->snapshot().levels, driver.document().snapshot().levels);

        driver.act("showMotion");
        QVERIFY(!Preferences().showsMotion());
        std::vector<Points> published;
        connect(&driver.document(), &DocumentModel::snapshotChanged, this,
                [&] { published.push_back(driver.document().snapshot().levels.back()->centres); });
        for (const auto& scene : reseed(8))
            QVERIFY(std::ranges::count(published, scene->snapshot().levels.back()->centres) > 0);
        driver.click("level1");
        QVERIFY(!driver.viewpoint().moves());
    }

    void anotherMethodGoesOnFromThePictureWithItsOwnSettings() {
        WindowDriver driver;
        openGenerated(driver, "road --set vertices=4000");
        const Points before = driver.positions();
        for (const auto& scene : scenesOf(driver, [&] { driver.act("method-forceatlas2"); }))
            VERIFY_BELOW(differenceInShape(scene->snapshot().positions(), before), 0.5);
        driver.type("gravity", "3");
        driver.act("method-spectral");
        QVERIFY(driver.document().state().request.settings.empty());
        driver.workspace().files.save(driver.scratch.path("a.strata").c_str());
        driver.settle();
        driver.open(driver.scratch.path("a.strata"));
        driver.act("method-forceatlas2");
        QCOMPARE(driver.document().state().request.settings.at("gravity"), "3");
    }

    void theViewFollowsALayoutThatShrinksUnlessItWasZoomed() {
        WindowDriver driver;
        driver.document().setRequest({"forceatlas2"});
        openGenerated(driver, "sbm --set vertices=120 --set blocks=4");
        const auto pixelsOfSpread = [&] {
            return driver.scene().spread() * driver.view().camera.zoom;
        };
        const double fitted = pixelsOfSpread();
        const double spread = driver.scene().spread();
        driver.viewpoint().pan({30, 10});
        driver.type("scaling", "0.2");
        driver.settle();
        VERIFY_BELOW(driver.scene().spread(), 0.5 * spread);
        VERIFY_NEAR(pixelsOfSpread(), fitted, 0.2 * fitted);

        driver.viewpoint().zoom(2);
        const Camera zoomed = driver.view().camera;
        driver.type("scaling", "2");
        driver.settle();
        QVERIFY(driver.view().camera == zoomed);
        const double close = pixelsOfSpread();
        driver.act("method-stress");
        VERIFY_NEAR(pixelsOfSpread(), close, 0.35 * close);
    }

    void aChangeOfLevelOpensAndGathers() {
        WindowDriver driver;
        driver.open("example:realms");
        const Hierarchy& hierarchy = driver.scene().hierarchy();
        const std::size_t level = hierarchy.groupLevel();
        const std::string button = fmt::format("level{}", level);
        QCOMPARE(driver.find<QAbstractButton>(button.c_str()).text().toStdString(),
                 fmt::format("{} communities", hierarchy.graph(level).vertexCount()));
        QCOMPARE(driver.find<QAbstractButton>("level0").text().toStdString(),
                 withCommas(hierarchy.graph(0).vertexCount()));

        const Node aggregate{level, hierarchy.ancestor(0, 5, level)};
        std::vector<double> gaps;
        connect(&driver.viewpoint(), &Viewpoint::moved, this, [&] {
            const FrameRequest request{driver.viewpoint().scene(), driver.view(), 1,
                                       driver.viewpoint().moves()};
            if (request.moves)
                gaps.push_back((request.pixelOf({0, 5}) - request.pixelOf(aggregate)).length());
        });
        driver.click(button.c_str());
        QCOMPARE(driver.view().level, level);
        driver.settle();
        QVERIFY(!gaps.empty() && std::ranges::is_sorted(gaps, std::greater{}) &&
                gaps.back() < 1e-6);
        QCOMPARE(driver.canvas().frame()->request.view.level, level);
        gaps.clear();
        driver.click("level0");
        driver.settle();
        QVERIFY(!gaps.empty() && std::ranges::is_sorted(gaps) && gaps.back() > 1);
    }

    void oneSetOfControlsShowsWhatIterationsWillMove() {
        WindowDriver driver;
        driver.openAsBalls("example:grid");
        driver.click("level1");
        QCOMPARE(driver.window.findChildren<QWidget*>("local-iterations").size(), 1);
        driver.find<QSpinBox>("local-iterations").setValue(12);
        driver.settle();
        QCOMPARE(driver.document().state().request.settings.at("local-iterations"), "12");
        const Vertex count = driver.scene().hierarchy().graph(1).vertexCount();
        VERIFY_CONTAINS(driver.find<QLabel>("globalIterationsEffect").text().toStdString(),
                        "Moves " + withCommas(count));

        const QImage plain = driver.picture();
        for (const QEvent::Type type : {QEvent::Enter, QEvent::Leave}) {
            QEnterEvent enter({}, {}, {});
            QEvent leave(QEvent::Leave);
            QApplication::sendEvent(&driver.find<QWidget>("globalIterations"),
                                    type == QEvent::Enter ? &enter : &leave);
            QCOMPARE(driver.picture() != plain, type == QEvent::Enter);
            QCOMPARE(driver.scene().highlight().selection().nodes.size(),
                     type == QEvent::Enter ? count : 0);
            QVERIFY(driver.document().selection().empty());
        }
    }

    void labelsNeitherDoubleNorCollideWhileTheMapTurns() {
        WindowDriver driver;
        driver.document().setRequest({.dimension = 3});
        driver.open("example:realms");
        FadingLabels labels;
        for (int turn = 0; turn < 4; ++turn) {
            labels.show(driver.canvas().frame().get());
            std::set<std::pair<std::size_t, Vertex>> named;
            for (const auto& [id, label] : labels.labels())
                QVERIFY(named.emplace(id.level, id.index).second);
            VERIFY_ABOVE(named.size(), 5U);
            driver.viewpoint().orbit({40, 5});
            driver.settle();
        }
        labels.hideCovered([](const FadingLabels::Label&) { return Rect::at({}, {10, 10}); });
        labels.advance(false);
        for (const auto& [id, label] : labels.labels())
            QCOMPARE(label.opacity, label.rank == 0 ? 1.0 : 0.0);
    }

    void coloursSurviveTheWayToThreeDimensions() {
        WindowDriver driver;
        openGenerated(driver, "sbm --set vertices=2400 --set blocks=40");
        const auto colours = [&] {
            std::vector<std::uint32_t> all(driver.positions().rows());
            for (Vertex v = 0; v < all.size(); ++v)
                all[v] = driver.scene().look().colourOf({0, v}).hex();
            return all;
        };
        const auto flat = colours();
        driver.act("threeDimensions");
        QVERIFY(driver.scene().is3D() && colours() == flat);
        driver.workspace().files.save(driver.scratch.path("a.strata").c_str());
        driver.settle();
        driver.open(driver.scratch.path("a.strata"));
        QVERIFY(colours() == flat);
    }
};

STRATA_WINDOW_SUITE(LiveTest)
#include "live_test.moc"
