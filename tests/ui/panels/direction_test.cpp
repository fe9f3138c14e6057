#include <QLabel>
#include <QTreeWidget>

#include "core/workflow/job_options.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

namespace {

/// Its vertices are numbered app, net, tls, libc, gui, gcc.
void openPackages(WindowDriver& driver) {
    driver.open(driver.scratch.write("packages.gv",
                                     "digraph { app -> net -> tls -> libc; app -> gui -> libc; app "
                                     "-> libc; libc -> gcc -> libc }"));
}

QStringList entriesUnder(const QTreeWidget& facts, const char* heading) {
    QStringList entries;
    for (const QTreeWidgetItem* section : facts.findItems(heading, Qt::MatchExactly)) {
        for (int i = 0; i < section->childCount(); ++i) entries << section->child(i)->text(0);
    }
    entries.sort();
    return entries;
}

}  // namespace

class DirectionTest : public QObject {
    Q_OBJECT

private slots:
    void layersAreChosenTunedMovedAndUndone() {
        WindowDriver driver;
        openPackages(driver);
        driver.choose("method", "Layered");
        VERIFY_ABOVE(driver.positions()[0][1], driver.positions()[3][1]);
        const Points downward = driver.positions();
        driver.choose("direction", "right");
        VERIFY_BELOW(driver.positions()[0][0], driver.positions()[3][0]);
        driver.act("undo");
        QVERIFY(driver.positions() == downward);

        driver.act("live");
        const QPoint from = driver.pixelOf({0, 2}).toPoint();
        driver.drag(from, from + QPoint(40, 0));
        driver.settle();
        QVERIFY(driver.positions() != downward && driver.scene().routing() != nullptr);

        driver.act("global");
        QVERIFY(driver.scene().diagram() == nullptr && driver.banner().isEmpty());
    }

    void theInspectorTellsIncomingFromOutgoing() {
        WindowDriver driver;
        openPackages(driver);
        driver.document().select({0, {3}});
        const auto& facts = driver.find<QTreeWidget>("facts");
        QTRY_COMPARE(entriesUnder(facts, "Incoming"), QStringList({"app", "gcc", "gui", "tls"}));
        QCOMPARE(entriesUnder(facts, "Outgoing"), QStringList({"gcc"}));
        QCOMPARE(entriesUnder(facts, "On the cycle"), QStringList({"gcc", "libc"}));
    }

    void whatLiesUpstreamOrDownstreamIsSelectedOrKept() {
        WindowDriver driver;
        openPackages(driver);
        driver.document().select({0, {1}});
        driver.act("selectDownstream");
        QCOMPARE(driver.document().selection().nodes, std::vector<Vertex>({1, 2, 3, 5}));
        driver.act("selectCycles");
        QCOMPARE(driver.document().selection().edges.size(), 2U);
        driver.document().select({0, {2}});
        driver.act("filterUpstream");
        QCOMPARE(driver.document().dataset().ids.spelt(3),
                 std::vector<std::string>({"app", "net", "tls"}));
        driver.act("undo");
        driver.act("filterReduction");
        QCOMPARE(driver.document().dataset().edgeCount(), 7U);
    }

    void aChosenRootComesFirstAndIsInTheCommand() {
        WindowDriver driver;
        std::string edges;
        for (int v = 2; v < 60; ++v) edges += fmt::format("v{} v{}\n", v / 2, v);
        driver.open(driver.scratch.write("tree.txt", edges));
        QVERIFY(driver.scene().diagram() != nullptr);
        VERIFY_CONTAINS(driver.find<QLabel>("activity").text().toStdString(),
                        "unticking “Trees and layers”");
        driver.document().select({0, {40}});
        driver.act("makeRoot");
        for (Vertex v = 0; v < 40; ++v)
            VERIFY_BELOW(driver.positions()[v][1], driver.positions()[40][1]);
        QVERIFY(driver.document().dataset().hierarchy == driver.document().snapshot().hierarchy);
        const std::optional<Command> command = flagsOf(driver.document().state(), nullptr);
        QVERIFY(command &&
                std::ranges::count(command->flags, Flags::value_type("set", "root=v41")) == 1);
    }
};

STRATA_WINDOW_SUITE(DirectionTest)
#include "direction_test.moc"
