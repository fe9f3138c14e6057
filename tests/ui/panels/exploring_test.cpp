#include <QTableView>
#include <QToolTip>

#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

namespace {

void openCities(WindowDriver& driver) {
    driver.open(driver.scratch.write("g.json", R"({"directed": true, "nodes": [
        {"id": "r", "label": "Rome", "side": "west", "people": 3},
        {"id": "t", "label": "<b>東京</b>", "side": "east", "people": 14},
        {"id": "o", "label": "Oslo", "side": "west", "people": 1},
        {"id": "l", "label": "Lima", "side": "south", "people": 10}],
        "links": [{"source": "r", "target": "t"}, {"source": "t", "target": "o"}, {"source": "o", "target": "l"}]})"));
    driver.viewpoint().setLevel(0);
}

}  // namespace

class ExploringTest : public QObject {
    Q_OBJECT

private slots:
    void aClickSelectsAndDimsAllButTheNeighbours() {
        WindowDriver driver;
        openCities(driver);
        const auto colourOf = [&](Vertex v) { return driver.colourAt(driver.pixelOf({0, v})); };
        const std::array before{colourOf(1), colourOf(3)};
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {}, driver.pixelOf({0, 0}).toPoint());
        driver.settle();
        QVERIFY(driver.document().selection() == (Selection{0, {0}}));
        VERIFY_BELOW(difference(colourOf(1), before[0]), 3);
        VERIFY_ABOVE(difference(colourOf(3), before[1]), 40);
    }

    void aBoxSelectsAndOpensAsAGraph() {
        WindowDriver driver;
        openCities(driver);
        driver.drag({1, 1}, driver.canvas().rect().bottomRight(), Qt::ShiftModifier);
        QCOMPARE(driver.document().selection().nodes.size(), 4U);
        driver.document().select({0, {0, 1}});
        WindowDriver second;
        second.workspace().files.openSelectionOf(driver.document());
        second.settle();
        QCOMPARE(second.document().dataset().graph->edgeCount(), 1U);
        QCOMPARE(second.document().dataset().nameOf(0), "Rome");
    }

    void aTooltipKeepsTextAsText() {
        WindowDriver driver;
        openCities(driver);
        const QPoint at = driver.pixelOf({0, 1}).toPoint();
        QHelpEvent hover(QEvent::ToolTip, at, driver.canvas().mapToGlobal(at));
        QApplication::sendEvent(&driver.canvas(), &hover);
        VERIFY_CONTAINS(QToolTip::text().toStdString(), "&lt;b&gt;東京");
    }

    void searchFliesToTheHit() {
        WindowDriver driver;
        driver.open("example:road");
        driver.type("search", "12346");
        driver.settle();
        QVERIFY(driver.document().selection() == (Selection{0, {12'345}}));
        QCOMPARE(driver.view().level, 0U);
        VERIFY_BELOW(
            QLineF(driver.pixelOf({0, 12'345}), toQt(driver.view().size.middle())).length(), 30);
    }

    void searchOverlooksAccents() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "Müller Łukasz\nŁukasz Mullery\n"));
        for (const auto& [text, hit] : {std::pair{"lukasz", 1U}, {"muller", 2U}}) {
            driver.type("search", text);
            driver.settle();
            QVERIFY(driver.document().selection() == (Selection{0, {hit}}));
        }
    }

    void theTableSorts() {
        WindowDriver driver;
        openCities(driver);
        driver.act("showVertices");
        auto& table = driver.find<QTableView>("vertices");
        const QAbstractItemModel& model = *table.model();
        int column = 0;
        while (column < model.columnCount() && model.headerData(column, Qt::Horizontal) != "people")
            ++column;
        table.sortByColumn(column, Qt::DescendingOrder);
        driver.settle();
        QString ids;
        for (int row = 0; row < model.rowCount(); ++row)
            ids += model.index(row, 0).data().toString();
        QCOMPARE(ids, "tlro");
    }

    void attributesColourAndSize() {
        WindowDriver driver;
        openCities(driver);
        driver.choose("colour-by", "side");
        driver.choose("size-by", "people");
        const Look& look = driver.scene().look();
        QVERIFY(look.colourOf({0, 0}) == look.colourOf({0, 2}) &&
                look.colourOf({0, 0}) != look.colourOf({0, 1}));
        VERIFY_ABOVE(look.sizing().of(1), look.sizing().of(2));
        VERIFY_BELOW(
            difference(driver.colourAt(driver.pixelOf({0, 1})), look.colourOf({0, 1}).hex()), 3);
    }

    void theDarkThemeCanBeUndone() {
        WindowDriver driver;
        openCities(driver);
        driver.act("darkTheme");
        VERIFY_ABOVE(shareNear(driver.picture(), Theme::dark().background), 0.8);
        driver.act("undo");
        VERIFY_ABOVE(shareNear(driver.picture(), Theme::light().background), 0.8);
    }

    void threeDimensionsOrbit() {
        WindowDriver driver;
        driver.open("example:sbm");
        driver.act("threeDimensions");
        QVERIFY(driver.scene().is3D());
        const QImage before = driver.picture();
        const Camera camera = driver.view().camera;
        driver.drag({3, 3}, {150, 40});
        QVERIFY(driver.view().camera.target == camera.target);
        VERIFY_ABOVE(shareDiffering(before, driver.picture()), 0.01);
    }
};

STRATA_WINDOW_SUITE(ExploringTest)
#include "exploring_test.moc"
