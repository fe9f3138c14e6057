#include <QListWidget>
#include <QSlider>
#include <QTableWidget>

#include <fmt/ranges.h>

#include <qcustomplot.h>

#include "core/graph/generated/generators.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"
#include "ui/plots/convergence_panel.h"
#include "ui/plots/matrix_panel.h"
#include "ui/plots/sweep_panel.h"

using namespace strata;
using namespace strata::test;

namespace {

/// Six communities of 50 vertices.
void openCommunities(WindowDriver& driver) {
    runStrata(driver.scratch, "generate sbm --set vertices=300 --set blocks=6 -o g.mtx");
    driver.openAsBalls(driver.scratch.path("g.mtx"));
}

/// The cosine between two layouts, each about its own mean. It is near 1 unless one has turned.
double agreement(const Points& a, const Points& b) {
    const auto covariance = [](const Points& left, const Points& right) {
        double sum = 0;
        for (std::size_t v = 0; v < left.rows(); ++v) {
            for (std::size_t u = 0; u < v; ++u) {
                for (std::size_t axis = 0; axis < 2; ++axis)
                    sum += (left[v][axis] - left[u][axis]) * (right[v][axis] - right[u][axis]);
            }
        }
        return sum;
    };
    return covariance(a, b) / std::sqrt(covariance(a, a) * covariance(b, b));
}

std::vector<Vertex> moved(const Points& before, const Points& after) {
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < before.rows(); ++v) {
        if (!std::ranges::equal(before[v], after[v])) vertices.push_back(v);
    }
    return vertices;
}

template <class Panel>
QCustomPlot& plotOf(WindowDriver& driver) {
    return *driver.find<Panel>().template findChild<QCustomPlot*>();
}

}  // namespace

class TuningTest : public QObject {
    Q_OBJECT

private slots:
    void aReloadKeepsThePictureAndTheColours() {
        WindowDriver driver;
        std::string edges = "source,target\n";
        for (const auto [u, v] :
             generate(BlockModelOptions{.vertices = 300, .blocks = 6}).list.edges)
            edges += fmt::format("v{},v{}\n", u, v);
        driver.open(driver.scratch.write("g.csv", edges + "v1,gone\n"));
        const Scene before = driver.scene();
        driver.scratch.write("g.csv", edges + "v2,new\nv3,newer\n");
        driver.act("reload");
        VERIFY_CONTAINS(driver.banner().toStdString(), "g.csv; there are 302 vertices (1 more)");
        QCOMPARE(driver.positions().rows(), 302U);
        const Points& earlier = before.snapshot().positions();
        for (Vertex v = 0; v < 300; ++v) {
            QCOMPARE(distance(driver.positions()[v], earlier[v]), 0);
            QCOMPARE(driver.scene().look().colourOf({0, v}).hex(),
                     before.look().colourOf({0, v}).hex());
        }
    }

    void aLayoutFileGivesTheStartAndItsPins() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", "source,target\na,b\nb,c\nc,d\n"));
        driver.workspace().files.startFrom(
            driver.scratch.write("at.csv", "id,x,y,pin\na,0,0,yes\nb,10,3,\nd,30,0,yes\n").c_str());
        driver.settle();
        VERIFY_CONTAINS(driver.banner().toStdString(), "1 new vertex");
        QCOMPARE(driver.positions()[3][0], 30.0);
        VERIFY_NEAR(driver.positions()[2][0], 20, 4.0);
    }

    void aSliderChangesTheLayoutFromWhereItStands() {
        WindowDriver driver;
        openCommunities(driver);
        for (const auto& [method, key] :
             {std::pair{"lgs", "k"}, {"forceatlas2", "gravity"}, {"auto", "locality"}}) {
            driver.act(fmt::format("method-{}", method).c_str());
            const Points before = driver.positions();
            QTest::keyClick(&driver.find<QSlider>(fmt::format("{}-slider", key).c_str()),
                            Qt::Key_PageUp);
            driver.settle();
            QVERIFY(driver.document().state().request.settings.contains(key));
            QCOMPARE(moved(before, driver.positions()).size(), before.rows());
            VERIFY_ABOVE(agreement(before, driver.positions()), 0.85);
            driver.act("undo");
            QVERIFY(driver.positions() == before);
            QVERIFY(driver.document().state().request.settings.empty());
        }
    }

    void aPresetSetsAndAResetRestores() {
        WindowDriver driver;
        openCommunities(driver);
        driver.act("method-forceatlas2");
        driver.choose("preset", "Gephi");
        QVERIFY(!driver.document().state().request.settings.empty());
        driver.choose("preset", "Default");
        driver.type("gravity", "7");
        QCOMPARE(driver.document().state().request.settings.at("gravity"), "7");
        driver.click("gravity-reset");
        QVERIFY(driver.document().state().request.settings.empty());
    }

    void aStepIsOneIteration() {
        WindowDriver driver;
        openCommunities(driver);
        driver.act("method-forceatlas2");
        LayoutControl& layouts = driver.workspace().layouts;
        std::size_t iterations = 0;
        connect(&layouts, &LayoutControl::traced, this,
                [&](const std::vector<TracePoint>& points) { iterations += points.size(); });
        for (const std::size_t expected : {1U, 2U}) {
            driver.find<QAction>("step").trigger();
            QTRY_COMPARE(iterations, expected);
            QTest::qWait(150);
            QVERIFY(iterations == expected && layouts.isPaused());
        }
        driver.act("run");
        VERIFY_ABOVE(iterations, 2U);
    }

    void localIterationsMoveOnlyTheSelectedAggregate() {
        WindowDriver driver;
        openCommunities(driver);
        driver.click("level0");
        const std::span<const Vertex> sizes = driver.scene().hierarchy().sizes(1);
        const Selection selection{
            1, {static_cast<Vertex>(std::ranges::max_element(sizes) - sizes.begin())}};
        driver.document().select(selection);
        driver.choose("rerunBase", "stress");
        const Points before = driver.positions();
        driver.click("localIterations");
        driver.settle();
        QCOMPARE(fmt::format("{}", moved(before, driver.positions())),
                 fmt::format("{}", verticesIn(driver.scene().hierarchy(), selection)));
        driver.click("globalIterations");
        driver.settle();
        QCOMPARE(moved(before, driver.positions()).size(), before.rows());
    }

    void theDefaultLayoutHasLevelsAndRunsOn() {
        WindowDriver driver;
        driver.open("example:sbm");
        QCOMPARE(driver.find<QComboBox>("method").currentText(), "Auto");
        for (const char* level : {"level0", "level1"}) {
            for (const char* button : {"localIterations", "globalIterations"}) {
                const Points before = driver.positions();
                driver.click(level);
                driver.click(button);
                driver.settle();
                QVERIFY(driver.positions() != before && allFinite(driver.positions()));
                VERIFY_ABOVE(agreement(before, driver.positions()), 0.7);
            }
        }
    }

    void aDraggedBallCarriesItsMembersAndAPinHoldsThem() {
        WindowDriver driver;
        openCommunities(driver);
        driver.click("level1");
        const Node ball{1, 0};
        const Points before = driver.positions();
        const QPointF from = driver.pixelOf(ball);
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {}, from.toPoint());
        driver.settle();
        const QPointF grip = driver.pixelOf(ball);
        driver.drag(grip.toPoint(), grip.toPoint() + QPoint(40, 25));
        driver.settle();
        VERIFY_BELOW(QLineF(driver.pixelOf(ball), grip + QPointF(40, 25)).length(), 0.01);
        const std::vector<Vertex> members = verticesIn(driver.scene().hierarchy(), {1, {0}});
        QVERIFY(moved(before, driver.positions()) == members);

        driver.act("pin");
        const Points pinned = driver.positions();
        driver.click("level0");
        driver.click("globalIterations");
        driver.settle();
        QCOMPARE(moved(pinned, driver.positions()).size(), pinned.rows() - members.size());
        for (int step = 0; step < 3; ++step) driver.act("undo");
        QVERIFY(driver.positions() == before);
        driver.act("redo");
        QVERIFY(driver.positions() == pinned);
    }

    void aVertexIsDraggedWhileTheLayoutRuns() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb c\nc d\nd a\n"));
        driver.act("method-forceatlas2");
        driver.document().select({0, {0}});
        driver.act("pin");
        driver.workspace().layouts.retune({{"iterations", "1e9"}, {"settle", "0"}});
        driver.viewpoint().takeOver();
        QTest::qWait(500);
        const QPointF grip = driver.pixelOf({0, 0});
        driver.drag(grip.toPoint(), grip.toPoint() + QPoint(30, 0));
        QTest::qWait(500);
        QVERIFY(driver.workspace().layouts.isRunning());
        QTRY_VERIFY(QLineF(driver.pixelOf({0, 0}), grip + QPointF(30, 0)).length() < 1);
        driver.act("cancelWork");
    }

    void startsAreComparedAndThePlotExports() {
        WindowDriver driver;
        openCommunities(driver);
        driver.act("showConvergence");
        QTRY_COMPARE(plotOf<ConvergencePanel>(driver).legend->itemCount(), 1);
        driver.click("compareStarts");
        driver.settle();
        QTRY_VERIFY(plotOf<ConvergencePanel>(driver).legend->itemCount() >= 3);
        for (const char* name : {"a.png", "a.svg", "a.csv"})
            driver.find<ConvergencePanel>().exportTo(driver.scratch.path(name).c_str());
        driver.settle();
        QCOMPARE(QImage(driver.scratch.path("a.png").c_str()).width(), 1600);
        QCOMPARE(run(driver.scratch, "rsvg-convert", {"a.svg", "-o", "b.png"}).status, 0);
        VERIFY_ABOVE(std::ranges::count(driver.scratch.read("a.csv"), '\n'), 100);
    }

    void runsAreNamedByWhatDiffersAndUnlikeValuesHaveTheirOwnAxes() {
        WindowDriver driver;
        openCommunities(driver);
        driver.act("showConvergence");
        driver.act("method-forceatlas2");
        driver.type("gravity", "7");
        driver.settle();
        driver.act("method-stress");
        QCustomPlot& plot = plotOf<ConvergencePanel>(driver);
        QTRY_COMPARE(plot.graphCount(), 4);
        QStringList curves;
        for (int index = 0; index < plot.graphCount(); ++index)
            curves << plot.graph(index)->name() + ": " + plot.graph(index)->valueAxis()->label();
        QCOMPARE(curves,
                 (QStringList{"Multilevel: Total force", "ForceAtlas2, gravity 1: Total force",
                              "ForceAtlas2, gravity 7: Total force", "Stress: Stress"}));
        QCOMPARE(plot.axisRectCount(), 2);
        VERIFY_ABOVE(plot.itemCount(), 2);  // the levels of the first run
    }

    void qualityStandsBesideThePreviousLayouts() {
        WindowDriver driver;
        openCommunities(driver);
        driver.act("showQuality");
        driver.act("method-stress");
        const auto stress = [&](int column) {
            return driver.find<QTableWidget>("quality").item(0, column)->text().toDouble();
        };
        QTRY_VERIFY(stress(0) > 0);
        VERIFY_BELOW(stress(0), stress(1));
    }

    void aThumbnailOfTheSweepIsAdopted() {
        WindowDriver driver;
        openCommunities(driver);
        driver.act("showSweep");
        driver.click("sweep");
        driver.settle();
        auto& thumbnails = driver.find<QListWidget>("thumbnails");
        QCOMPARE(thumbnails.count(), 6);
        QVERIFY(
            thumbnails.viewport()->rect().contains(thumbnails.visualItemRect(thumbnails.item(5))));
        VERIFY_ABOVE(6 * thumbnails.iconSize().width(), thumbnails.width() * 9 / 10);
        QTRY_COMPARE(plotOf<SweepPanel>(driver).graph(2)->dataCount(), 6);
        QTest::mouseClick(thumbnails.viewport(), Qt::LeftButton, {},
                          thumbnails.visualItemRect(thumbnails.item(0)).center());
        driver.settle();
        QCOMPARE(driver.document().state().request.method, "lgs");
        QCOMPARE(driver.document().state().request.settings.at("k"), "16");
    }

    void theMatrixFollowsItsOrder() {
        WindowDriver driver;
        openCommunities(driver);
        driver.act("showMatrix");
        const auto pictureIn = [&](const char* order) {
            driver.choose("matrixOrder", order);
            QTest::qWait(200);
            driver.settle();
            return plotOf<MatrixPanel>(driver).toPixmap(400, 400).toImage();
        };
        VERIFY_ABOVE(shareDiffering(pictureIn("input"), pictureIn("spectral")), 0.005);
    }
};

STRATA_WINDOW_SUITE(TuningTest)
#include "tuning_test.moc"
