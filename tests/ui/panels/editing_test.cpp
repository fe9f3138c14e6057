#include <QClipboard>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QScrollBar>
#include <QTableWidget>

#include "core/io/bytes/source.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"
#include "tests/ui/copied_command.h"
#include "ui/panels/editing/edit_dialog.h"
#include "ui/panels/tables/cell_editing.h"

using namespace strata;
using namespace strata::test;

namespace {

void selectNamed(WindowDriver& driver, const std::vector<std::string>& names) {
    Selection selection;
    for (const std::string& name : names)
        selection = toggled(selection, {0, vertexCalled(driver.document().dataset(), name, "")});
    driver.document().select(selection);
    driver.settle();
}

/// Fills in the open dialog, and accepts it.
void fillIn(WindowDriver& driver, const std::map<QString, QString>& fields) {
    auto& dialog = driver.find<EditDialog>();
    for (const auto& [name, text] : fields) {
        if (auto* box = dialog.findChild<QComboBox*>(name))
            box->setCurrentIndex(box->findText(text, Qt::MatchFixedString));
        if (auto* flag = dialog.findChild<QAbstractButton*>(name)) flag->click();
        if (auto* field = dialog.findChild<QLineEdit*>(name)) {
            field->setText(text);
            emit field->editingFinished();
        }
    }
    dialog.accept();
    driver.settle();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

QTableView& openVertexTable(WindowDriver& driver) {
    driver.open(driver.scratch.write("g.csv", "source,target\na,b\nb,c\n"));
    driver.workspace().files.addVertexTable(
        driver.scratch.write("v.csv", "id,kind,age\na,x,1\nb,y,2\nc,z,3\n").c_str());
    driver.act("showVertices");
    return driver.find<QTableView>("vertices");
}

void useColumnMenu(WindowDriver& driver, const char* action) {
    emit driver.find<QMenu>("vertexColumns").aboutToShow();
    driver.act(action);
}

std::string columnOf(WindowDriver& driver, const char* name) {
    return valuesOf(driver.document().dataset().attributes, name);
}

QList<MainWindow*> windowsBeside(const MainWindow& first) {
    QList<MainWindow*> others;
    for (QWidget* widget : QApplication::topLevelWidgets()) {
        if (auto* window = qobject_cast<MainWindow*>(widget); window != nullptr && window != &first)
            others << window;
    }
    return others;
}

}  // namespace

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void theCookbookIsMendedSavedAndReloaded() {
        WindowDriver driver;
        const std::string book =
            loadSource(sourceFolder().filePath("docs/tutorial/pairings.csv").toStdString()).bytes +
            "garlick,lemon,3,2022-01-01\ntest,asdf,1,2022-01-01\n";
        driver.open(driver.scratch.write("book.csv", book));
        driver.act("findDuplicates");
        QCOMPARE(driver.find<QTableView>("duplicates").model()->index(0, 0).data().toString(),
                 "garlick (1)");
        driver.click("mergeOne");
        driver.settle();
        selectNamed(driver, {"test", "asdf"});
        driver.act("deleteSelection");
        selectNamed(driver, {"basil", "ginger"});
        driver.act("addEdge");
        selectNamed(driver, {"basil", "ginger", "lemon", "onion", "rice"});
        driver.act("setValue");
        fillIn(driver, {{"value", "staple"}, {"colours", ""}});
        selectNamed(driver, {"onion"});
        driver.act("moveUp");
        driver.workspace().files.save(driver.scratch.path("book.strata").c_str());
        driver.settle();
        const Document saved = driver.document().state();
        QVERIFY(saved.dataset.graph->vertexCount() == 94 && saved.style.colourBy == "tag");
        const std::vector<std::uint32_t> colours = vertexColours(saved.dataset, saved.snapshot, {});

        driver.scratch.write("book.csv", book + "rice,almond,2,2024-05-05\n");
        WindowDriver next;
        next.open(driver.scratch.path("book.strata"));
        QCOMPARE(rowsOf(next.document().dataset()), rowsOf(saved.dataset));
        next.act("reload");
        VERIFY_CONTAINS(next.banner().toStdString(), "book.csv; there are 94 vertices and");
        const Document& now = next.document().state();
        VERIFY_CONTAINS(rowsOf(now.dataset), "rice-almond basil-ginger");
        QVERIFY(next.positions() == saved.snapshot.positions() && now.style == saved.style);
        QCOMPARE(columnOf(next, "tag"), valuesOf(saved.dataset.attributes, "tag"));
        QCOMPARE(vertexColours(now.dataset, now.snapshot, {}), colours);
        QCOMPARE(differenceFromCommand(next), "");
        next.act("undo");
        QCOMPARE(rowsOf(next.document().dataset()), rowsOf(saved.dataset));
    }

    void cellsAreTypedPastedAndCleared() {
        WindowDriver driver;
        QTableView& table = openVertexTable(driver);
        const auto typeInto = [&](int row, int column, const QString& text) {
            table.setCurrentIndex(table.model()->index(row, column));
            QTest::keyClick(&table, Qt::Key_F2);
            QWidget* editor = table.indexWidget(table.currentIndex());
            QTest::keyClicks(editor, text);
            QTest::keyClick(editor, Qt::Key_Return);
            QTRY_VERIFY(table.indexWidget(table.currentIndex()) == nullptr);
            driver.settle();
        };
        typeInto(0, 2, "plum");
        typeInto(0, 0, "first");
        QCOMPARE(rowsOf(driver.document().dataset()), "first-b b-c");
        typeInto(0, 3, "old");
        VERIFY_CONTAINS(driver.banner().toStdString(), "'old' in 'age' is no number");
        table.setCurrentIndex(table.model()->index(1, 2));
        QApplication::clipboard()->setText("\"two\nlines\"\t20\r\n\t30\r\n");
        QTest::keyClick(&table, Qt::Key_V, Qt::ControlModifier);
        driver.settle();
        QCOMPARE(columnOf(driver, "kind") + ' ' + columnOf(driver, "age"),
                 "plum|two\nlines| 1|20|30");
        table.setCurrentIndex(table.model()->index(2, 3));
        QTest::keyClick(&table, Qt::Key_V, Qt::ControlModifier);
        QTest::keyClick(&table, Qt::Key_Delete);
        driver.settle();
        VERIFY_CONTAINS(driver.banner().toStdString(), "there is room for 1 and");
        QCOMPARE(columnOf(driver, "age"), "1|20|");
        QCOMPARE(parseBlock("5\" disk\t\"a\"b\n\nc\t"),
                 (std::vector<std::vector<std::string>>{{"5\" disk", "\"a\"b"}, {""}, {"c", ""}}));

        table.horizontalScrollBar()->setValue(table.horizontalScrollBar()->maximum());
        const auto& names = *table.findChild<QTableView*>("frozenColumns");
        QVERIFY(table.columnViewportPosition(0) < 0 && names.isVisible() &&
                names.columnViewportPosition(0) == 0);
    }

    void columnsAreChangedFromTheirMenu() {
        WindowDriver driver;
        QTableView& table = openVertexTable(driver);
        useColumnMenu(driver, "computeColumn");
        fillIn(driver, {{"name", "old"}, {"expr", "if(aeg > 1, upper(kind))"}});
        VERIFY_CONTAINS(driver.find<QLabel>("refusal").text().toStdString(), "did you mean 'age'");
        fillIn(driver, {{"expr", "if(age > 1, upper(kind))"}});
        QCOMPARE(columnOf(driver, "old"), "|Y|Z");
        driver.document().setStyle({.colourBy = "age"});
        for (const auto& [action, field, text] :
             {std::tuple{"renameColumn", "new", "years"}, {"retypeColumn", "type", "text"}}) {
            table.setCurrentIndex(table.model()->index(0, 3));
            useColumnMenu(driver, action);
            fillIn(driver, {{field, text}});
        }
        QCOMPARE(driver.document().state().style.colourBy, "years");
        QCOMPARE(driver.document().dataset().attribute("years")->type(), ValueType::Text);
        useColumnMenu(driver, "deleteColumn");
        QCOMPARE(columnOf(driver, "years"), "absent");
        QCOMPARE(differenceFromCommand(driver), "");
    }

    void aGraphIsDrawnFromNothing() {
        WindowDriver driver;
        driver.act("newGraph");
        const std::array places{QPoint(100, 100), QPoint(300, 120), QPoint(200, 260)};
        for (std::size_t i = 0; i < places.size(); ++i) {
            QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {}, places[i]);
            fillIn(driver, {{"name", QString(QChar('a' + static_cast<int>(i)))}});
        }
        for (Vertex v = 0; v < places.size(); ++v)
            VERIFY_BELOW((driver.pixelOf({0, v}) - places[v]).manhattanLength(), 1);
        driver.drag(places[0], places[1]);
        driver.settle();
        driver.drag(places[2], places[1]);
        driver.settle();
        QCOMPARE(rowsOf(driver.document().dataset()), "a-b c-b");
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {}, (places[0] + places[1]) / 2);
        driver.act("deleteSelection");
        selectNamed(driver, {"c"});
        driver.act("rename");
        fillIn(driver, {{"name", "sea"}});
        QCOMPARE(rowsOf(driver.document().dataset()), "sea-b");

        driver.act("lassoTool");
        QTest::mousePress(&driver.canvas(), Qt::LeftButton, {}, {20, 60});
        for (const QPoint at :
             {QPoint(420, 80), QPoint(330, 300), QPoint(250, 160), QPoint(60, 140)}) {
            QMouseEvent move(QEvent::MouseMove, at, at, Qt::NoButton, Qt::LeftButton, {});
            QApplication::sendEvent(&driver.canvas(), &move);
        }
        QTest::mouseRelease(&driver.canvas(), Qt::LeftButton, {}, {60, 140});
        QCOMPARE(driver.document().selectedIds(), (std::vector<std::string>{"a", "b"}));
        driver.act("merge");
        fillIn(driver, {{"survivor", "a"}});
        QCOMPARE(rowsOf(driver.document().dataset()), "sea-a");
        driver.act("selectWhere");
        fillIn(driver, {{"expr", "length(id) > 1"}});
        QCOMPARE(driver.document().selectedIds(), std::vector<std::string>{"sea"});
    }

    void stepsAreSwitchedChangedMovedAndRemoved() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb c\nc d\n"));
        driver.workspace().editor.submit(stepEdit(stepOf("rename-vertex", {}, {{"a", "x"}})));
        driver.workspace().editor.submit(stepEdit(stepOf("delete-vertex", {}, {{"x"}})));
        driver.settle();
        auto& list = driver.find<QListWidget>("steps");
        QCOMPARE(list.item(0)->text() + list.item(1)->text(), "Rename 'a' to 'x'Delete 'x'");
        const auto rowsAfter = [&](const std::function<void()>& change) {
            change();
            driver.settle();
            return rowsOf(driver.document().dataset());
        };
        QCOMPARE(rowsAfter([&] { driver.find<QAbstractButton>("stepUp").click(); }), "x-b b-c c-d");
        VERIFY_CONTAINS(driver.banner().toStdString(), "“Delete 'x'” no longer applies");
        QCOMPARE(rowsAfter([&] { driver.find<QTableWidget>("stepRows").item(0, 0)->setText("d"); }),
                 "x-b b-c");
        QCOMPARE(rowsAfter([&] { list.item(1)->setCheckState(Qt::Unchecked); }), "a-b b-c");
        QCOMPARE(rowsAfter([&] { driver.find<QAbstractButton>("removeStep").click(); }),
                 "a-b b-c c-d");
        for (int i = 0; i < 4; ++i) driver.act("undo");
        QCOMPARE(rowsOf(driver.document().dataset()), "b-c c-d");
    }

    void aJoinAndAFilterAtOnceBothArrive() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb c\nx y\n"));
        driver.document().setStyle({.vertexSize = 2});
        driver.workspace().files.save(driver.scratch.path("g.strata").c_str());
        driver.settle();
        driver.open(driver.scratch.path("g.strata"));
        const Points before = driver.positions();
        driver.workspace().files.addVertexTable(
            driver.scratch.write("v.csv", "id,kind\na,p\nb,q\nstranger,p\n").c_str());
        driver.act("filterLargest");
        QCOMPARE(columnOf(driver, "kind"), "p|q|");
        QVERIFY(driver.document().state().style.vertexSize == 2 &&
                std::ranges::equal(driver.positions()[2], before[2]));
        driver.act("undo");
        driver.act("undo");
        driver.act("reload");
        QCOMPARE(columnOf(driver, "kind"), "absent");
        driver.act("copyCommand");
        QVERIFY(!QApplication::clipboard()->text().contains("v.csv") &&
                driver.positions() == before);
    }

    void aMissingSourceIsAskedFor() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\n"));
        driver.workspace().files.addVertexTable(
            driver.scratch.write("v.csv", "id,kind\na,p\n").c_str());
        driver.settle();
        QVERIFY(QFile::remove(driver.scratch.path("v.csv").c_str()));
        driver.scratch.write("g.txt", "a b\nb c\n");
        driver.act("reload");
        driver.click("keepSource");
        QTRY_COMPARE(columnOf(driver, "kind"), "p||");
    }

    void aSecondGraphGetsAWindowOfItsOwn() {
        WindowDriver driver;
        driver.open("example:grid");
        driver.act("newGraph");
        const QList<MainWindow*> others = windowsBeside(driver.window);
        QCOMPARE(others.size(), 1);
        QVERIFY(others[0]->workspace().document.isOpen() &&
                driver.document().dataset().edgeCount() > 0);
        others[0]->findChild<QAction*>("closeWindow")->trigger();
        QTRY_VERIFY(windowsBeside(driver.window).isEmpty());
    }

    void theHistoryCountsTheDataThatItHolds() {
        History history(1e6);
        Document document;
        for (int i = 0; i < 20; ++i) {
            document.dataset.attributes = {{"big", Attribute::Numbers(25'000)}};
            history.record("Edit", document, false);
        }
        int kept = 0;
        for (; !history.undoName().isEmpty(); ++kept) history.undo(document);
        QCOMPARE(kept, 5);
    }
};

STRATA_WINDOW_SUITE(EditingTest)
#include "editing_test.moc"
