#include <QLayout>
#include <QOpenGLContext>
#include <QPointer>

#include "core/layout/moving.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"
#include "ui/canvas/opengl/gl_surface.h"

using namespace strata;
using namespace strata::test;

namespace {

/// The summed difference of two pictures, as a share of all that the first has on its background.
double disagreement(const QImage& oracle, const QImage& other, Colour background) {
    if (oracle.size() != other.size()) return HUGE_VAL;
    double differences = 0;
    double ink = 0;
    for (int y = 0; y < oracle.height(); ++y) {
        for (int x = 0; x < oracle.width(); ++x) {
            // The CPU rounds to bytes after each mark.
            differences += std::max(0, difference(oracle.pixel(x, y), other.pixel(x, y)) - 2);
            ink += difference(oracle.pixel(x, y), background.hex());
        }
    }
    return differences / ink;
}

constexpr double mostDisagreement = 0.003;

QImage pictureBy(const char* painter, WindowDriver& driver) {
    driver.act(painter);
    return driver.picture();
}

void restyle(WindowDriver& driver, const std::function<void(Style&)>& change) {
    Style style = driver.document().state().style;
    change(style);
    driver.document().setStyle(style);
    driver.settle();
}

/// What the screen shows before any new frame can arrive.
QImage pictureAtOnce(WindowDriver& driver) {
    return driver.canvas().grab().toImage();
}

}  // namespace

class PaintersTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { qunsetenv("STRATA_PAINTER"); }

private slots:
    void theirPicturesAgree_data() {
        QTest::addColumn<QString>("input");
        QTest::addColumn<QString>("method");
        QTest::addColumn<int>("dimension");
        QTest::addColumn<bool>("isCurved");
        QTest::newRow("regions") << "example:realms"
                                 << "auto" << 2 << false;
        QTest::newRow("curves") << "example:grid"
                                << "auto" << 2 << true;
        QTest::newRow("balls") << "example:sbm"
                               << "multilevel" << 2 << false;
        QTest::newRow("spheres") << "example:grid"
                                 << "auto" << 3 << false;
        QTest::newRow("arrows") << ""
                                << "auto" << 2 << false;
    }

    void theirPicturesAgree() {
        QFETCH(QString, input);
        QFETCH(QString, method);
        QFETCH(int, dimension);
        QFETCH(bool, isCurved);
        WindowDriver driver;
        driver.document().setRequest(
            {.method = method.toStdString(), .dimension = static_cast<std::size_t>(dimension)});
        driver.open(!input.isEmpty()
                        ? input.toStdString()
                        : driver.scratch.write("a.gv",
                                               "digraph { a -> a; a -> b; a -> b; b -> {c d e f}; "
                                               "c -> {d e f a}; f -> {a e} }"));
        restyle(driver, [&](Style& style) {
            style.labelling = Labelling::Off;
            style.showsLegend = false;
            if (isCurved) style.edgeStyle = EdgeStyle::Curved;
        });
        const Colour background = driver.scene().theme().background;
        for (const int notches : {0, 4}) {
            driver.turnWheel(driver.pixelOf({0, 1}), notches);
            const QImage oracle = pictureBy("paintWithCpu", driver);
            VERIFY_BELOW(disagreement(oracle, pictureBy("paintWithOpenGl", driver), background),
                         mostDisagreement);
            QCOMPARE(driver.canvas().painter(), Painter::OpenGl);
            if (notches == 0) continue;
            restyle(driver, [](Style& style) { style.edgeOpacity *= 0.8; });
            VERIFY_ABOVE(disagreement(oracle, driver.picture(), background), mostDisagreement);
        }
    }

    void aSoftwareRendererLeavesItToTheCpu() {
        QVERIFY(isSoftwareRenderer("llvmpipe (LLVM 15.0.6, 256 bits)"));
        QVERIFY(!isSoftwareRenderer("AMD Radeon RX 6600 (radeonsi, navi23, LLVM 15.0.7)"));
        QVERIFY(!isSoftwareRenderer("Mesa Intel(R) UHD Graphics 620 (KBL GT2)"));
        WindowDriver driver;
        QCOMPARE(driver.canvas().painter(),
                 probeOpenGl().isSoftware ? Painter::Cpu : Painter::OpenGl);
        driver.act("paintWithOpenGl");
        QCOMPARE(Preferences().painter(), Painter::OpenGl);
        qputenv("STRATA_PAINTER", "cpu");
        const std::optional<Painter> overruled = Preferences().painter();
        qunsetenv("STRATA_PAINTER");
        QCOMPARE(overruled, Painter::Cpu);
    }

    void anOrbitOrAPanUploadsNothingAndRunsNoRule() {
        WindowDriver driver;
        driver.document().setRequest({.dimension = 3});
        driver.open("example:grid");
        restyle(driver, [](Style& style) { style.labelling = Labelling::Off; });
        const QImage before = pictureBy("paintWithOpenGl", driver);
        const PaintCounts& counts = driver.find<GlSurface>().counts();
        const PaintCounts atRest = counts;
        const std::size_t ruleRuns = driver.canvas().ruleRuns();

        driver.viewpoint().orbit({50, 20});
        driver.viewpoint().pan({30, 0});
        const QImage followed = pictureAtOnce(driver);
        QCOMPARE(counts, (PaintCounts{atRest.geometry, atRest.positions, atRest.basePaints + 1}));
        QCOMPARE(driver.canvas().ruleRuns(), ruleRuns);

        // The picture that followed is nearly what the rules then draw.
        const Colour background = driver.scene().theme().background;
        VERIFY_ABOVE(disagreement(driver.picture(), before, background), 0.8);
        VERIFY_BELOW(disagreement(driver.picture(), followed, background), 0.03);

        const Stopwatch watch;
        for (int step = 0; step < 40; ++step) {
            driver.viewpoint().pan({2, 0});
            QTest::qWait(10);
        }
        VERIFY_BELOW(static_cast<double>(driver.canvas().ruleRuns() - ruleRuns),
                     3 + 10 * watch.seconds());
    }

    void aLayoutStepUploadsOnlyPositions() {
        WindowDriver driver;
        driver.open("example:grid");
        const QImage before = pictureBy("paintWithOpenGl", driver);
        const PaintCounts& counts = driver.find<GlSurface>().counts();
        const PaintCounts atRest = counts;
        const std::size_t ruleRuns = driver.canvas().ruleRuns();
        Balls stepped = *driver.document().snapshot().levels[0];
        for (Vertex v = 0; v < stepped.radii.size() / 2; ++v)
            stepped.centres[v][0] += 40 / driver.view().camera.zoom;

        QImage followed;
        connect(
            &driver.viewpoint(), &Viewpoint::changed, this,
            [&] {
                followed = pictureAtOnce(driver);
                QCOMPARE(counts.geometry, atRest.geometry);
                QCOMPARE(counts.positions - atRest.positions,
                         driver.positions().rows() * sizeof(PackedPosition));
                QCOMPARE(driver.canvas().ruleRuns(), ruleRuns);
            },
            Qt::SingleShotConnection);
        driver.document().setSnapshot(
            withLevel(driver.document().snapshot(), 0, std::move(stepped)),
            DocumentModel::Arrival::AtOnce);
        driver.settle();
        VERIFY_ABOVE(shareDiffering(before, followed), 0.01);
    }

    void aHoverRedrawsOnlyItsOwnLayer() {
        WindowDriver driver;
        driver.open("example:realms");
        driver.viewpoint().flyInto({0, 40});
        std::vector<QImage> hovered;
        for (const char* painter : {"paintWithCpu", "paintWithOpenGl"}) {
            const QImage before = pictureBy(painter, driver);
            const auto* surface = driver.window.findChild<GlSurface*>();
            const PaintCounts atRest = surface != nullptr ? surface->counts() : PaintCounts{};
            const auto frame = driver.canvas().frame();
            driver.canvas().setHover({Node{0, 40}});
            hovered.push_back(driver.picture());
            VERIFY_ABOVE(shareDiffering(before, hovered.back()), 0.002);
            QCOMPARE(driver.canvas().frame(), frame);
            if (surface == nullptr) continue;
            QCOMPARE(surface->counts().basePaints, atRest.basePaints);
            QCOMPARE(surface->counts().positions, atRest.positions);
            VERIFY_BELOW(surface->counts().geometry - atRest.geometry, atRest.geometry / 3);
        }
        VERIFY_BELOW(disagreement(hovered[0], hovered[1], driver.scene().theme().background),
                     mostDisagreement);
    }

    void aNewContextShowsTheSamePicture() {
        WindowDriver driver;
        driver.open("example:grid");
        const QImage before = pictureBy("paintWithOpenGl", driver);

        // Whether it is granted is up to the driver.
        QVERIFY(driver.window.windowHandle()->requestedFormat().testOption(
            QSurfaceFormat::ResetNotification));

        // Qt makes a new context for a widget that moves to another window.
        auto& surface = driver.find<GlSurface>();
        const QPointer<QOpenGLContext> context = surface.context();
        surface.setParent(nullptr);
        surface.show();
        QVERIFY(QTest::qWaitForWindowExposed(&surface));
        driver.canvas().layout()->addWidget(&surface);
        QTRY_VERIFY(surface.isVisible() && surface.isValid());
        QVERIFY(context.isNull());
        QCOMPARE(driver.picture(), before);

        driver.loseContext();
        QCOMPARE(driver.canvas().painter(), Painter::OpenGl);
        QCOMPARE(driver.picture(), before);
    }

    void anErrorOfOpenGlFallsBackToTheCpu() {
        WindowDriver driver;
        driver.open("example:grid");
        const QImage before = pictureBy("paintWithOpenGl", driver);
        auto& surface = driver.find<GlSurface>();
        surface.makeCurrent();
        surface.context()->functions()->glEnable(GL_TRIANGLES);  // which is no capability
        surface.update();
        QTRY_COMPARE(driver.canvas().painter(), Painter::Cpu);
        VERIFY_CONTAINS(driver.banner().toStdString(),
                        "OpenGL failed: the driver gave the error 0x500");
        driver.find<Banner>().hide();
        QTRY_VERIFY(disagreement(before, driver.picture(), driver.scene().theme().background) <
                    mostDisagreement);
    }
};

STRATA_WINDOW_SUITE(PaintersTest)
#include "painters_test.moc"
