#include <QClipboard>
#include <QDialog>
#include <QLabel>
#include <QListWidget>
#include <QTableView>
#include <QTreeWidget>

#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"
#include "tests/ui/copied_command.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/tables/table_panel.h"
#include "ui/widgets/span_picker.h"

using namespace strata;
using namespace strata::test;

namespace {

const std::string ratings =
    "source,target,weight,year,source_team,target_team\nann,bo,4,2001,red,red\nbo,cy,2,2002,red,"
    "blue\n"
    "cy,ann,3,2003,blue,red\ncy,di,-5,2004,blue,blue\ndi,ed,1,2010,blue,blue\n";

void dragSpan(WindowDriver& driver, const char* name, double from, double to) {
    auto& picker = driver.find<SpanPicker>(name);
    const auto at = [&](double share) { return QPointF(4 + share * (picker.width() - 8), 10); };
    QTest::mousePress(&picker, Qt::LeftButton, {}, at(from).toPoint());
    QMouseEvent move(QEvent::MouseMove, at(to), at(to), Qt::NoButton, Qt::LeftButton, {});
    QApplication::sendEvent(&picker, &move);
    QTest::mouseRelease(&picker, Qt::LeftButton, {}, at(to).toPoint());
    driver.settle();
}

}  // namespace

class AnalysingTest : public QObject {
    Q_OBJECT

private slots:
    void filtersAreBuiltByPointing() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings));
        const Points before = driver.positions();
        driver.act("filterEdges");
        driver.choose("filterColumn", "weight");
        dragSpan(driver, "filterSpan", 1, 0.2);
        QCOMPARE(rowsOf(driver.document().dataset()), "cy-di:-5");
        QVERIFY(driver.positions() == before);
        driver.find<QListWidget>("steps").item(0)->setCheckState(Qt::Unchecked);
        driver.settle();
        driver.act("filterVertices");
        driver.choose("filterColumn", "team");
        driver.find<QListWidget>("filterCategories").item(0)->setCheckState(Qt::Checked);
        driver.settle();
        QCOMPARE(rowsOf(driver.document().dataset()), "cy-di:-5 di-ed:1");
        driver.type("filterExpression", "taem == 'red'");
        driver.settle();
        VERIFY_CONTAINS(driver.find<QLabel>("stepOutcome").text().toStdString(),
                        "did you mean 'team'");
        while (!driver.document().history().undoName().isEmpty()) driver.act("undo");
        QVERIFY(driver.positions() == before && driver.find<QListWidget>("steps").count() == 0);
    }

    void aFiltersNoteIsShown() {
        WindowDriver driver;
        driver.open(driver.scratch.write(
            "g.csv", "source,target,date\na,b,2024-01-31T09:00\nb,c,2024-01-30T10:00\n"));
        driver.act("filterEdges");
        driver.type("filterExpression", "date <= 2024-01-31");
        driver.settle();
        VERIFY_CONTAINS(driver.find<QLabel>("stepOutcome").text().toStdString(),
                        "is the start of that day");
    }

    void measuresAndTheSummarySeeWhatIsLeft() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings));
        driver.act("measure-betweenness");
        QCOMPARE(valuesOf(driver.document().dataset().attributes, "betweenness"), "0|0|4|3|0");
        driver.document().select({0, {2}});
        driver.act("filterSurroundings");
        QCOMPARE(valuesOf(driver.document().dataset().attributes, "betweenness"), "0|0|2|0");
        driver.act("measure-pagerank");
        const Dataset& dataset = driver.document().dataset();
        VERIFY_BELOW(dataset.attribute("pagerank")->shownText(0).size(), 10);
        driver.act("showSummary");
        VERIFY_CONTAINS(driver.find<QLabel>("graphFigures").text().toStdString(),
                        "Density<td align=right><b>0.6667");
    }

    void anEdgeIsPointedAtAndAPathIsListed() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings));
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {},
                          ((driver.pixelOf({0, 2}) + driver.pixelOf({0, 3})) / 2).toPoint());
        driver.settle();
        QCOMPARE(driver.document().selection().edges, std::vector<Vertex>{3});
        QTRY_COMPARE(driver.find<QLabel>("selectionHint").text(), "cy – di");
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {}, driver.pixelOf({0, 4}).toPoint());
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, Qt::ShiftModifier,
                          driver.pixelOf({0, 0}).toPoint());
        QTRY_COMPARE(driver.find<QLabel>("selectionHint").text(), "A path of 3 hops");
        QCOMPARE(driver.find<QTreeWidget>("facts").topLevelItem(0)->child(1)->text(0), "di");
    }

    void theEdgeTableSearchesSortsAndFollows() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings));
        driver.act("showEdges");
        auto& table = driver.find<QTableView>("edgeTable");
        QCOMPARE(table.model()->rowCount(), 5);
        driver.document().select({0, {2}});
        driver.type("searchEdges", "RED");
        table.sortByColumn(2, Qt::DescendingOrder);
        driver.settle();
        driver.click("copyEdges");
        driver.find<TablePanel>("edgePanel").exportTo(driver.scratch.path("e.csv").c_str());
        driver.settle();
        const std::string listed =
            "source,target,weight,year,source_team,target_team\ncy,ann,3,2003,blue,red\nbo,cy,2,"
            "2002,red,blue\n";
        QCOMPARE(driver.scratch.read("e.csv"), listed);
        QCOMPARE(QApplication::clipboard()->text().replace('\t', ',').toStdString(), listed);
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                          table.visualRect(table.model()->index(1, 0)).center());
        driver.settle();
        QVERIFY(driver.document().selection().edges == std::vector<Vertex>{1} &&
                table.model()->rowCount() == 2);
    }

    void theTimelineIsDraggedAndPlayed() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings));
        const QPointF before = driver.pixelOf({0, 4});
        dragSpan(driver, "timeSpan", 1, 0.3);
        QVERIFY(driver.scene().look().edges().isIdle(4) && driver.pixelOf({0, 4}) == before);
        driver.workspace().files.exportData(driver.scratch.path("early.gv").c_str());
        driver.settle();
        QCOMPARE(readDataset(driver.scratch.path("early.gv")).edgeCount(), 3U);
        driver.find<SpanPicker>("timeSpan").moveTo(0.5, 0.98);
        driver.click("playTime");
        QTRY_VERIFY(!driver.find<QAbstractButton>("playTime").isChecked());
        driver.settle();
        QVERIFY(!driver.scene().look().edges().isIdle(4) &&
                driver.scene().look().edges().isIdle(0));
    }

    void aSpanOfTimeGivesOneAnswerEverywhere() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings));
        driver.act("measure-betweenness");
        driver.document().setStyle({.timeTo = "2004"});
        driver.settle();
        driver.workspace().files.exportData(driver.scratch.path("v.gexf").c_str());
        driver.act("showSummary");
        for (const Dataset& dataset :
             {driver.document().dataset(), readDataset(driver.scratch.path("v.gexf"))})
            QCOMPARE(valuesOf(dataset.attributes, "betweenness"), "0|0|2|0|0");
        VERIFY_CONTAINS(driver.find<QLabel>("graphFigures").text().toStdString(),
                        "Edges<td align=right><b>4<");
    }

    void twoSurroundingsActInTurnInTheCopiedCommand() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings));
        for (const Vertex v : {3, 0}) {
            driver.document().select({0, {v}});
            driver.act("filterSurroundings");
        }
        driver.act("run");
        QCOMPARE(rowsOf(driver.document().dataset()), "cy-di:-5");
        QCOMPARE(differenceFromCommand(driver), "");
        QVERIFY(QApplication::clipboard()->text().contains("g.csv --around di --step"));
    }

    void columnsAddedLaterCanBeThePositions() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb c\n"));
        driver.act("run");
        driver.workspace().files.addVertexTable(
            driver.scratch.write("n.csv", "id,x,y,age\na,0,1,7\nb,2,3,8\nc,5,4,9\n").c_str());
        driver.settle();
        QCOMPARE(driver.positions()[2][0], 5);
        driver.act("placeByColumns");
        driver.choose("xColumn", "age");
        driver.find<QDialog>("placing").accept();
        driver.settle();
        QVERIFY(driver.positions()[2][0] == 9 && driver.positions()[2][1] == 4);
    }

    void theCopiedCommandDrawsThePictureOnScreen() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", ratings + "x,y,1,2001,red,red\n"));
        driver.document().setStyle({.colourBy = "team", .showsLegend = false, .timeTo = "2005"});
        driver.viewpoint().zoom(1.4, {100, 80});
        QCOMPARE(differenceFromCommand(driver), "");
        driver.act("filterLargest");
        driver.document().select({0, {0, 3}});
        QCOMPARE(differenceFromCommand(driver), "");
        driver.act("run");
        QCOMPARE(differenceFromCommand(driver), "");
        QVERIFY(QApplication::clipboard()->text().contains("g.csv --largest-component"));
        driver.workspace().files.save(driver.scratch.path("g.strata").c_str());
        driver.settle();
        driver.document().setStyle({});
        QCOMPARE(differenceFromCommand(driver), "");
        driver.document().select({0, {1}});
        driver.act("pin");
        driver.act("selectNone");
        QCOMPARE(differenceFromCommand(driver), "");
    }
};

STRATA_WINDOW_SUITE(AnalysingTest)
#include "analysing_test.moc"
