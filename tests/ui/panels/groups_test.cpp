#include <QClipboard>
#include <QLabel>
#include <QSlider>
#include <QTableView>
#include <QTreeWidget>

#include "core/document/regrouping.h"
#include "tests/suite.h"
#include "tests/ui/copied_command.h"
#include "ui/panels/groups/groups_panel.h"
#include "ui/plots/mixing_panel.h"

using namespace strata;
using namespace strata::test;

namespace {

void openTowns(WindowDriver& driver) {
    runStrata(driver.scratch, "generate realms --set vertices=600 -o towns.graphml");
    driver.open(driver.scratch.path("towns.graphml"));
}

Vertex groupCountIn(WindowDriver& driver) {
    const Hierarchy& hierarchy = *driver.document().snapshot().hierarchy;
    return hierarchy.graph(hierarchy.groupLevel()).vertexCount();
}

}  // namespace

class GroupsTest : public QObject {
    Q_OBJECT

private slots:
    void aColumnBecomesTheMapAndUndoTakesItBack() {
        WindowDriver driver;
        openTowns(driver);
        const Points plain = driver.positions();
        driver.choose("group-by", "label");
        QVERIFY(driver.banner().contains("nearly every vertex"));
        QCOMPARE(driver.find<QComboBox>("group-by").currentIndex(), 0);
        driver.choose("group-by", "realm");
        const Categories realms = categoriesOf(*driver.document().dataset().attribute("realm"));
        QCOMPARE(driver.find<QTreeWidget>("outline").topLevelItemCount(), std::ssize(realms.names));
        QCOMPARE(driver.find<QTreeWidget>("outline").topLevelItem(0)->text(0),
                 toQt(realms.names[0]));
        QVERIFY(driver.find<QLabel>("groupFigures").text().contains("groups, modularity 0."));
        QVERIFY(driver.scene().regionShapes() != nullptr && driver.positions() != plain);
        QCOMPARE(differenceFromCommand(driver), "");
        driver.act("undo");
        QCOMPARE(driver.positions(), plain);
        QCOMPARE(driver.find<QComboBox>("group-by").currentIndex(), 0);
    }

    void theSliderGivesFinerCommunitiesAndMovesNothing() {
        WindowDriver driver;
        openTowns(driver);
        const Points before = driver.positions();
        const Vertex count = groupCountIn(driver);
        for (int i = 0; i < 3; ++i)
            QTest::keyClick(&driver.find<QSlider>("resolution-slider"), Qt::Key_PageUp);
        driver.settle();
        QVERIFY(groupCountIn(driver) > count);
        QVERIFY(driver.find<QLabel>("groupFigures")
                    .text()
                    .startsWith(QString::number(groupCountIn(driver)) + " communities"));
        QCOMPARE(driver.positions(), before);
        QCOMPARE(differenceFromCommand(driver), "");
        driver.act("undo");
        QCOMPARE(groupCountIn(driver), count);
    }

    void newCommunitiesNeverGetTheOldRegions() {
        WindowDriver driver;
        openTowns(driver);
        DocumentModel& document = driver.document();
        Style style = document.state().style;
        style.outlines = Outlines::Regions;
        document.setStyle(style);
        // Dropping this selection asks for a scene before the new snapshot is announced.
        document.select({document.snapshot().hierarchy->groupLevel(), {0}});
        driver.settle();
        const std::shared_ptr<const Scene> old = driver.viewpoint().scene();
        bool isMixed = false;
        const QObject listener;
        connect(&driver.viewpoint(), &Viewpoint::changed, &listener, [&] {
            isMixed = isMixed || (&driver.scene().hierarchy() != &old->hierarchy() &&
                                  driver.scene().regionShapes() == old->regionShapes());
        });
        document.commit("Resolution", withGroupRequest(document.state(), {{}, 4}, {}), false);
        driver.settle();
        QVERIFY(old->regionShapes() != nullptr && !isMixed);
        QVERIFY(driver.scene().regionShapes() != nullptr);
    }

    void aGroupIsCollapsedFromItsTableAndOpenedOnTheMap() {
        WindowDriver driver;
        openTowns(driver);
        const Points before = driver.positions();
        driver.act("showGroups");
        auto& table = driver.find<QTableView>("groupTable");
        const QString name = table.model()->index(0, 0).data().toString();
        const auto size = table.model()->index(0, 3).data().toUInt();
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                          table.visualRect(table.model()->index(0, 0)).center());
        driver.act("collapse");
        QCOMPARE(driver.positions().rows(), before.rows() - size + 1);
        driver.document().select(
            {0, {vertexCalled(driver.document().dataset(), name.toStdString(), "")}});
        driver.act("openGroup");
        QCOMPARE(driver.positions(), before);
        const Vertex count = groupCountIn(driver);
        driver.act("collapseAll");
        QCOMPARE(driver.positions().rows(), count);
        driver.act("openAllGroups");
        QCOMPARE(driver.positions(), before);
    }

    void theTablesAreThoseOfTheCommandLineWithTypedNames() {
        WindowDriver driver;
        openTowns(driver);
        driver.choose("group-by", "realm");
        driver.document().askForMeasure(groupNameMeasure);
        driver.settle();
        Style style = driver.document().state().style;
        style.regionNames = driver.scene().look().names().renaming(
            {driver.scene().hierarchy().groupLevel(), 0}, "Mine");
        driver.document().setStyle(style);
        driver.act("showMixing");
        QCOMPARE(categoriesOf(*driver.document().dataset().attribute(groupNameMeasure)).names[0],
                 "Mine");
        QVERIFY(driver.find<QLabel>("mixingFigures").text().startsWith("Assortativity"));
        driver.find<MixingPanel>().exportTo(driver.scratch.path("mixing.csv").c_str());
        driver.find<GroupsPanel>().exportTo(driver.scratch.path("groups.csv").c_str());
        driver.workspace().files.save(driver.scratch.path("a.strata").c_str());
        driver.act("showMatrix");
        driver.choose("matrixOrder", "By groups");
        runStrata(driver.scratch, "layout a.strata --group-table g.csv --mixing-table m.csv");
        QVERIFY(driver.scratch.read("g.csv").find(",Mine,") != std::string::npos);
        QCOMPARE(driver.scratch.read("groups.csv"), driver.scratch.read("g.csv"));
        QCOMPARE(driver.scratch.read("mixing.csv"), driver.scratch.read("m.csv"));
    }
};

STRATA_WINDOW_SUITE(GroupsTest)
#include "groups_test.moc"
