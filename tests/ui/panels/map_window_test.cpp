#include <QColorDialog>
#include <QCompleter>
#include <QInputDialog>
#include <QLineEdit>
#include <QMenu>
#include <QTreeWidget>

#include "core/graph/generated/families.h"
#include "core/scene/navigation.h"
#include "core/scene/scene_view.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

namespace {

/// Every row's first cell, with a bar before and after.
std::string rowsOf(QTreeWidget& tree) {
    QString rows = "|";
    for (QTreeWidgetItemIterator each(&tree); *each != nullptr; ++each)
        rows += (*each)->text(0) + u'|';
    return rows.toStdString();
}

QPoint placeInLegend(WindowDriver& driver, const std::string& label) {
    for (const LegendEntry& entry : driver.canvas().frame()->legendEntries) {
        if (entry.label == label) return toQt(entry.box.centre()).toPoint();
    }
    throw Error("the legend lacks " + label);
}

Node largestRegion(WindowDriver& driver) {
    const std::size_t level = driver.scene().outermostLevel();
    const std::span<const Vertex> sizes = driver.scene().hierarchy().sizes(level);
    return {level, static_cast<Vertex>(std::ranges::max_element(sizes) - sizes.begin())};
}

QPoint labelAnchorOf(WindowDriver& driver, Node region) {
    const Vec2 labelAnchor =
        driver.scene().regionShapes()->regions(region.level)[region.index].labelAnchor;
    return toQt(SceneView(driver.scene(), driver.view()).pixelOf(labelAnchor)).toPoint();
}

}  // namespace

class MapWindowTest : public QObject {
    Q_OBJECT

private slots:
    void aRegionIsInspectedFromTheOutlineAndKeepsANewName() {
        WindowDriver driver;
        driver.open("example:realms");
        const Node region = largestRegion(driver);
        auto& outline = driver.find<QTreeWidget>("outline");
        QCOMPARE(outline.topLevelItemCount(), 9);
        QTest::mouseClick(outline.viewport(), Qt::LeftButton, {},
                          outline.visualItemRect(outline.topLevelItem(0)).center());
        QVERIFY(driver.document().selection().contains(region));
        for (const char* section :
             {"|Vertices|", "|Leading members|", "|realm|", "|Strongest ties"})
            QTRY_VERIFY2(
                rowsOf(driver.find<QTreeWidget>("facts")).find(section) != std::string::npos,
                section);

        driver.act("rename");
        driver.find<QInputDialog>().setTextValue("Avalon; the isle");
        driver.find<QInputDialog>().accept();
        driver.settle();
        driver.workspace().files.save(driver.scratch.path("a.strata").c_str());
        driver.settle();
        driver.open(driver.scratch.path("a.strata"));
        QCOMPARE(outline.topLevelItem(0)->text(0), "Avalon; the isle");
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {},
                          placeInLegend(driver, "Avalon; the isle"));
        driver.settle();
        QVERIFY(driver.document().selection().contains(region));
        QVERIFY(driver.find<QAbstractButton>("crumb1").text().endsWith("Avalon; the isle"));
    }

    void aDoubleClickGoesDownOneLevel() {
        WindowDriver driver;
        driver.open("example:realms");
        const Node region = largestRegion(driver);
        QTest::mouseDClick(&driver.canvas(), Qt::LeftButton, {}, labelAnchorOf(driver, region));
        driver.settle();
        QCOMPARE(pathToView(driver.scene(), driver.view()), std::vector{region});
        QTest::mouseDClick(&driver.canvas(), Qt::LeftButton, {}, labelAnchorOf(driver, region));
        driver.settle();
        QCOMPARE(pathToView(driver.scene(), driver.view()).size(), 2U);
        driver.act("flyOut");
        QCOMPARE(pathToView(driver.scene(), driver.view()), std::vector{region});
    }

    void aSuggestionLeadsToAVertexWhoseWayTheBreadcrumbAndTheInspectorShare() {
        WindowDriver driver;
        driver.open("example:realms");
        driver.window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&driver.window));
        driver.find<QLineEdit>("search").setFocus();
        QTest::keyClicks(&driver.find<QLineEdit>("search"), "wick");
        QAbstractItemView& list = *driver.find<QCompleter>().popup();
        QTRY_VERIFY(list.isVisible());
        const QModelIndex third = list.model()->index(2, 0);
        const QString suggested = third.data().toString();
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualRect(third).center());
        driver.settle();
        const Node hit{0, driver.document().selection().nodes.at(0)};
        QVERIFY(suggested.startsWith(toQt(driver.scene().look().nameOf(hit))));
        std::string way = "|Lies in|";
        for (const char* crumb : {"crumb1", "crumb2"})
            way += driver.find<QAbstractButton>(crumb).accessibleName().toStdString() + '|';
        VERIFY_CONTAINS(rowsOf(driver.find<QTreeWidget>("facts")), way);
    }

    void aHoveredVertexShowsItsEdgesAndHasAMenu() {
        WindowDriver driver;
        driver.open("example:realms");
        driver.viewpoint().flyInto({0, 40});
        const QImage before = driver.picture();
        const QPointF at = driver.pixelOf({0, 40});
        driver.moveMouse(at);
        QTRY_VERIFY(driver.canvas().hover().node == (Node{0, 40}));
        VERIFY_ABOVE(shareDiffering(before, driver.picture()), 0.002);
        QTest::mouseClick(&driver.canvas(), Qt::RightButton, {}, at.toPoint());
        QVERIFY(driver.document().selection().contains({0, 40}));
        QVERIFY(driver.find<QMenu>("canvasMenu").actions().contains(&driver.find<QAction>("pin")));
    }

    void aColourIsPickedInTheLegend() {
        WindowDriver driver;
        driver.open("example:realms");
        const Node region = largestRegion(driver);
        QTest::mouseClick(&driver.canvas(), Qt::RightButton, {},
                          placeInLegend(driver, driver.scene().look().nameOf(region)));
        driver.find<QAction>("chooseColour").trigger();
        driver.find<QColorDialog>().setCurrentColor(QColor(0x123456));
        driver.find<QColorDialog>().accept();
        driver.settle();
        QCOMPARE(driver.scene().look().colourOf(region).hex(), 0x123456U);
    }

    void theInspectorSaysHowManyNeighboursItLeftOut() {
        WindowDriver driver;
        std::string edges;
        for (int leaf = 0; leaf < 450; ++leaf) edges += fmt::format("hub leaf{}\n", leaf);
        driver.open(driver.scratch.write("g.txt", edges));
        driver.document().select({0, {0}});
        auto& facts = driver.find<QTreeWidget>("facts");
        QTRY_VERIFY(rowsOf(facts).ends_with("|and 250 more…|"));
        emit facts.itemActivated(facts.findItems("and 250 more…", Qt::MatchRecursive).at(0), 0);
        QTRY_VERIFY(rowsOf(facts).ends_with("|and 50 more…|"));
    }

    void threeDimensionsAndBackKeepsATunedLayout() {
        WindowDriver driver;
        driver.open("example:sbm");
        driver.document().select({0, {5}});
        driver.act("moveUp");
        const Points tuned = driver.positions();
        driver.act("threeDimensions");
        QCOMPARE(driver.positions().columns(), 3U);
        driver.act("threeDimensions");
        QVERIFY(driver.positions() == tuned);
        QCOMPARE(driver.document().state().request.dimension, 2U);
    }

    void theToolBarHasIconsAndWaitsForAGraph() {
        WindowDriver driver;
        for (const char* name : {"run", "step", "fit"}) {
            QVERIFY(!driver.find<QAction>(name).isEnabled());
            QVERIFY(!driver.find<QAction>(name).icon().pixmap(18).isNull());
        }
        for (const Example& example : examples())
            QVERIFY(!driver.find<QAbstractButton>(("example:" + example.name).c_str())
                         .icon()
                         .pixmap(90)
                         .isNull());
        driver.open("example:grid");
        QVERIFY(driver.find<QAction>("run").isEnabled());
        // A screen of 1920 x 1080 at a scale factor of 2, less a panel and a title bar.
        QVERIFY(driver.window.minimumSizeHint().width() < 940 &&
                driver.window.minimumSizeHint().height() < 480);
    }

    void theSizeAndTheThemeAreRemembered() {
        WindowDriver driver;
        driver.window.resize(1010, 640);
        driver.act("darkTheme");
        auto& unticked = driver.find<QAbstractButton>("followsZoom");
        unticked.setChecked(false);
        const QImage image = unticked.grab({0, 0, 16, unticked.height()}).toImage();
        VERIFY_ABOVE(
            shareOfPixels(image, [&](int x, int y) { return qGray(image.pixel(x, y)) > 120; }),
            0.05);
        driver.window.close();
        MainWindow next;
        QCOMPARE(next.size(), QSize(1010, 640));
        QCOMPARE(next.workspace().document.state().style.themeKind, ThemeKind::Dark);
    }
};

STRATA_WINDOW_SUITE(MapWindowTest)
#include "map_window_test.moc"
