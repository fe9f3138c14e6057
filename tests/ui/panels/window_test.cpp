#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QSpinBox>

#include "core/scene/navigation.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/window/recent_files.h"

using namespace strata;
using namespace strata::test;

namespace {

QImage exportThroughDialog(WindowDriver& driver, const std::string& name, QSize pixels,
                           bool wholeGraph = false) {
    driver.find<QAction>("exportPicture").trigger();
    driver.find<QComboBox>("extent").setCurrentIndex(wholeGraph ? 1 : 0);
    driver.find<QSpinBox>("width").setValue(pixels.width());
    driver.find<QSpinBox>("height").setValue(pixels.height());
    driver.find<QLineEdit>("path").setText(driver.scratch.path(name).c_str());
    driver.find<QDialog>().accept();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    driver.settle();
    if (name.ends_with(".svg"))
        run(driver.scratch, "rsvg-convert", {name.c_str(), "-o", (name + ".png").c_str()});
    return QImage(driver.scratch.path(name.ends_with(".svg") ? name + ".png" : name).c_str());
}

}  // namespace

class WindowTest : public QObject {
    Q_OBJECT

private slots:
    void anExampleOpensAsAColouredMap() {
        WindowDriver driver;
        driver.click("example:realms");
        driver.settle();
        QVERIFY(driver.find<QLabel>("summary").text().startsWith("12,000 vertices"));
        const QImage picture = driver.picture();
        const std::size_t level = driver.scene().outermostLevel();
        for (Vertex region = 0; region < driver.scene().balls(level).radii.size(); ++region) {
            const Colour colour = driver.scene().look().colourOf({level, region});
            VERIFY_ABOVE(shareNear(picture, Theme::light().background.towards(colour, 0.3), 12),
                         0.003);
        }
        VERIFY_ABOVE(shareNear(picture, Theme::light().background), 0.3);
    }

    void theLevelControlChangesThePicture() {
        WindowDriver driver;
        driver.openAsBalls("example:road");
        const QImage before = driver.picture();
        QVERIFY(driver.view().level != 1);
        driver.click("level1");
        QCOMPARE(driver.view().level, 1U);
        QVERIFY(!driver.find<QAbstractButton>("followsZoom").isChecked());
        VERIFY_ABOVE(shareDiffering(before, driver.picture()), 0.01);
    }

    void zoomingFollowsTheCursorDownToOneRoundVertex() {
        WindowDriver driver;
        driver.openAsBalls("example:road");
        VERIFY_ABOVE(driver.view().level, 0U);
        const Node vertex{0, 12'345};
        const QPointF cursor = driver.pixelOf(vertex);
        for (int notch = 0; notch < 60; ++notch) driver.turnWheel(cursor, 1);
        QCOMPARE(driver.view().level, 0U);
        VERIFY_BELOW(QLineF(driver.pixelOf(vertex), cursor).length(), 0.01);
        const QRgb colour = driver.scene().look().colourOf(vertex).hex();
        for (const QPointF side :
             {QPointF(1, 1), QPointF(-1, 1), QPointF(1, -1), QPointF(-1, -1)}) {
            VERIFY_BELOW(difference(driver.colourAt(cursor + 4 * side), colour), 3);
            VERIFY_ABOVE(difference(driver.colourAt(cursor + 7.8 * side), colour),
                         20);  // not a square
        }
    }

    void draggingPans() {
        WindowDriver driver;
        driver.open("example:grid");
        const QPointF before = driver.pixelOf({0, 0});
        QTest::mousePress(&driver.canvas(), Qt::LeftButton, {}, {10, 10});
        QTest::mouseMove(&driver.canvas(), {60, 40});
        QTest::mouseRelease(&driver.canvas(), Qt::LeftButton, {}, {60, 40});
        VERIFY_BELOW(QLineF(driver.pixelOf({0, 0}), before + QPointF(50, 30)).length(), 1e-6);
    }

    void aDoubleClickFliesInAndTheBreadcrumbLeadsOut() {
        WindowDriver driver;
        driver.openAsBalls("example:road");
        const Camera whole = driver.view().camera;
        const Node ball{driver.scene().hierarchy().topLevel(), 2};
        driver.viewpoint().setLevel(ball.level);
        QTest::mouseDClick(&driver.canvas(), Qt::LeftButton, {}, driver.pixelOf(ball).toPoint());
        driver.settle();
        QCOMPARE(driver.view().level, ball.level - 1);
        QVERIFY(driver.view().camera == fitNode(driver.scene(), driver.view(), ball));
        QVERIFY(driver.find<QAbstractButton>("crumb1").text().endsWith("3"));
        driver.click("crumb0");
        driver.settle();
        QVERIFY(driver.view().camera == whole);
        QVERIFY(driver.find<QAbstractButton>("crumb1").isHidden());
    }

    void exportsMatchTheScreen() {
        WindowDriver driver;
        driver.openAsBalls("example:road");
        driver.find<QAction>("edgesByLength").trigger();
        driver.viewpoint().flyInto({2, 7});
        const QImage screen = driver.picture();
        VERIFY_ABOVE(shareNear(screen, stretchColour(0.5)), 0);
        VERIFY_BELOW(shareDiffering(screen, exportThroughDialog(driver, "a.png", screen.size())),
                     0.005);
        VERIFY_BELOW(shareDiffering(screen, exportThroughDialog(driver, "a.svg", screen.size())),
                     0.01);
        for (const char* group : {"edges", "vertices", "balls-level-1", "legend"}) {
            VERIFY_CONTAINS(driver.scratch.read("a.svg"), fmt::format("<g id=\"{}\">", group));
        }
    }

    void theWholeGraphIsNotCroppedAtAnyShape() {
        WindowDriver driver;
        driver.open("example:sbm");
        driver.turnWheel({300, 300}, 9);
        for (const QSize size : {QSize(40'000, 300), QSize(300, 900)}) {
            const QImage image =
                exportThroughDialog(driver, fmt::format("{}.png", size.width()), size, true);
            QCOMPARE(image.size(), size);
            const QRect inner = image.rect().adjusted(2, 2, -2, -2);
            const auto isInk = [&](int x, int y) {
                return image.pixel(x, y) != qRgb(255, 255, 255);
            };
            VERIFY_ABOVE(shareOfPixels(image, isInk), 0.0005);
            QCOMPARE(shareOfPixels(
                         image, [&](int x, int y) { return !inner.contains(x, y) && isInk(x, y); }),
                     0);
        }
    }

    void aDroppedFileOpensAndIsRemembered() {
        WindowDriver driver;
        const QString path = driver.scratch.write("g.txt", "a b\nb c\nc c\n").c_str();
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&driver.window, &enter);
        QApplication::sendEvent(&driver.window, &drop);
        driver.settle();
        QCOMPARE(driver.document().dataset().graph->vertexCount(), 3U);
        VERIFY_CONTAINS(driver.banner().toStdString(), "1 self-loop");
        QCOMPARE(recentFiles(), QStringList{path});
    }

    void aBadFileLeavesTheGraphOpen() {
        WindowDriver driver;
        driver.open("example:grid");
        const QImage before = driver.picture();
        driver.open(driver.scratch.write(
            "bad.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 x\n"));
        VERIFY_CONTAINS(driver.banner().toStdString(), "bad.mtx:3: ");
        driver.find<Banner>().hide();
        QTRY_COMPARE(shareDiffering(before, driver.picture()), 0);
    }

    void cancelKeepsWhatHasArrived() {
        WindowDriver driver;
        driver.open("example:grid");
        driver.document().setRequest({"forceatlas2", {{"iterations", "1e9"}, {"settle", "0"}}});
        driver.find<QAction>("run").trigger();
        QTRY_VERIFY_WITH_TIMEOUT(
            driver.viewpoint().scene() && driver.find<QWidget>("cancel").isVisible(), 60'000);
        driver.click("cancel");
        VERIFY_BELOW(shareNear(driver.picture(), Theme::light().background), 0.99);
        QCOMPARE(driver.find<QLabel>("activity").text(), "Cancelled");
    }
};

STRATA_WINDOW_SUITE(WindowTest)
#include "window_test.moc"
