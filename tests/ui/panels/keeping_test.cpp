#include <QClipboard>
#include <QComboBox>
#include <QDirIterator>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>
#include <QTableWidget>
#include <QTimer>

#include "core/io/positions_reader.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/dialogs/import_dialog.h"

using namespace strata;
using namespace strata::test;

namespace {

void answer(WindowDriver& driver, QMessageBox::StandardButton button) {
    QTest::mouseClick(driver.find<QMessageBox>().button(button), Qt::LeftButton);
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void saveAs(WindowDriver& driver, const std::string& name) {
    QTimer::singleShot(0, &driver.window, [&] {
        auto& dialog = driver.find<QFileDialog>();
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(driver.scratch.path(name).c_str());
        static_cast<QDialog&>(dialog).accept();
    });
    driver.act("saveAs");
}

QString recoveryCopyIn(const Scratch& scratch) {
    QDirIterator files(scratch.folder() + "/strata/recovery", {"*.strata"}, QDir::Files);
    return files.hasNext() ? files.next() : QString();
}

}  // namespace

class KeepingTest : public QObject {
    Q_OBJECT

private slots:
    void aSavedProjectLooksTheSame() {
        WindowDriver driver;
        driver.open("example:grid");
        driver.act("darkTheme");
        driver.turnWheel({200, 200}, 4);
        const QImage before = driver.picture();
        saveAs(driver, "a.strata");
        QVERIFY(!driver.document().isModified());
        driver.open("example:sbm");
        driver.open(driver.scratch.path("a.strata"));
        QCOMPARE(shareDiffering(before, driver.picture()), 0);
    }

    void closingAsksAboutUnsavedWork() {
        WindowDriver driver;
        driver.open("example:grid");
        driver.act("edgesByLength");
        QVERIFY(!driver.window.close());
        answer(driver, QMessageBox::Cancel);
        QVERIFY(driver.window.isVisible() && !driver.window.close());
        answer(driver, QMessageBox::Discard);
        QTRY_VERIFY(!driver.window.isVisible());
    }

    void aFailedSaveLeavesTheWorkUnsaved() {
        WindowDriver driver;
        driver.open("example:grid");
        driver.act("edgesByLength");
        driver.workspace().files.save(driver.scratch.path("absent/a.strata").c_str());
        driver.settle();
        VERIFY_CONTAINS(driver.banner().toStdString(), "absent/a.strata");
        QVERIFY(driver.document().isModified());
    }

    void workIsRecoveredAfterACrash() {
        WindowDriver driver;
        driver.open("example:grid");
        driver.act("darkTheme");
        QTRY_VERIFY_WITH_TIMEOUT(!recoveryCopyIn(driver.scratch).isEmpty(), 30'000);

        // A crash leaves the copy, and nobody to hold its lock.
        WindowDriver next;
        QVERIFY(QDir(next.scratch.folder()).mkpath("strata/recovery"));
        QVERIFY(QFile::copy(recoveryCopyIn(driver.scratch),
                            next.scratch.path("strata/recovery/a.strata").c_str()));
        next.window.offerRecovery();
        next.click("Recover");
        next.settle();
        QVERIFY(next.positions() == driver.positions());
        QVERIFY(next.document().state().style == driver.document().state().style);
        QVERIFY(next.document().isModified());
    }

    void theCopiedCommandMakesTheSameLayout() {
        WindowDriver driver;
        driver.open(driver.scratch.write("it's a.txt", "a b\nb c\nc a\nc d\nd e\n"));
        driver.act("method-lgs");
        driver.type("k", "2");
        driver.act("run");
        driver.act("copyCommand");
        const QString command = QApplication::clipboard()->text();
        QVERIFY(command.startsWith("strata layout ") && command.contains("k=2"));
        const Finished ran =
            run(driver.scratch, "sh",
                {"-c", "\"$0\"" + command.mid(6) + " -o out.csv", strataProgram()});
        QVERIFY2(ran.status == 0, ran.errors.c_str());
        QVERIFY(readPositions(driver.scratch.path("out.csv"), driver.document().dataset()) ==
                driver.positions());
    }

    void theExportDialogMakesEveryKind() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "Rome Oslo\nOslo A&B\n"));
        for (const char* name : {"a.png", "a.svg", "a.pdf"}) {
            driver.act("exportPicture");
            QTRY_VERIFY(!driver.find<QLabel>("preview").pixmap().isNull());
            driver.find<QAbstractButton>("transparent").setChecked(true);
            driver.find<QAbstractButton>("withLabels").setChecked(true);
            driver.find<QSpinBox>("width").setValue(600);
            driver.type("path", driver.scratch.path(name).c_str());
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            driver.settle();
        }
        QCOMPARE(qAlpha(QImage(driver.scratch.path("a.png").c_str()).pixel(0, 0)), 0);
        VERIFY_CONTAINS(driver.scratch.read("a.svg"), ">A&amp;B</text>");
        QVERIFY(driver.scratch.read("a.pdf").starts_with("%PDF"));
        VERIFY_CONTAINS(driver.scratch.read("a.pdf"), "/Font");
    }

    void theWindowExportsThePageOfTheCommandLine() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "Rome Oslo\nOslo Lima\n"));
        driver.act("exportPage");
        QCOMPARE(driver.find<QComboBox>("format").currentText(), "HTML");
        QVERIFY(!driver.find<QSpinBox>("width").isEnabled());
        driver.type("path", driver.scratch.path("a.html").c_str());
        driver.workspace().files.save(driver.scratch.path("a.strata").c_str());
        driver.settle();
        QCOMPARE(runStrata(driver.scratch, "layout a.strata -o b.html").status, 0);
        QVERIFY(driver.scratch.read("a.html") == driver.scratch.read("b.html"));
    }

    void anAmbiguousTableIsSettledInAPreview() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv",
                                         "year,p,q,who,whom\n1999,x,y,a,b\n2001,y,z,b,c\n2001,x,z,"
                                         "b,c\n1999,z,x,a,b\n1999,y,x,b,a\n"));
        auto& dialog = driver.find<ImportDialog>();
        for (const auto& [field, column] : {std::pair{"source", "who"}, {"target", "whom"}}) {
            auto* edit = dialog.findChild<QLineEdit*>(field);
            edit->setText(column);
            emit edit->editingFinished();
        }
        QTRY_VERIFY(driver.find<QLabel>("verdict").text().contains("3 vertices"));
        dialog.accept();
        driver.settle();
        QCOMPARE(edgesOf(driver.document().dataset()), "a-b:3 b-c:2");
    }

    void readingsStandSideBySide() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "1 2 3\n2 3\n3 1 4\n4 2\n"));
        auto& cards = driver.find<QListWidget>("readings");
        QTRY_VERIFY(cards.count() == 2 && cards.item(1)->text().contains("4 vertices"));
        const auto lists = cards.findItems("neighbours", Qt::MatchContains);
        QCOMPARE(lists.size(), 1);
        QTest::mouseClick(cards.viewport(), Qt::LeftButton, {},
                          cards.visualItemRect(lists[0]).center());
        driver.find<ImportDialog>().accept();
        driver.settle();
        QCOMPARE(edgesOf(driver.document().dataset()), "1-2:1 1-3:1 2-3:1 2-4:1 3-4:1");
    }

    void aColumnIsChosenFromAMenu() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", "from,to,papers\na,b,2\nb,c,5\n"));
        VERIFY_CONTAINS(driver.banner().toStdString(), "'papers' is kept as an attribute.");
        driver.act("readAgain");
        driver.find<QLineEdit>("weight").actions().at(0)->trigger();
        QAction* papers = QApplication::activePopupWidget()->actions().at(3);
        QCOMPARE(papers->text(), "3: papers");
        QApplication::activePopupWidget()->close();
        papers->trigger();
        driver.find<ImportDialog>().accept();
        driver.settle();
        QCOMPARE(edgesOf(driver.document().dataset()), "a-b:2 b-c:5");
    }

    void aColumnsTypeIsChosenAndTakenBack() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.csv", "from,to,zip\na,b,10115\nb,c,80331\n"));
        driver.act("readAgain");
        auto& types = driver.find<QTableWidget>("columnTypes");
        QTRY_COMPARE(types.rowCount(), 1);
        auto& menu = *qobject_cast<QComboBox*>(types.cellWidget(0, 2));
        QCOMPARE(menu.currentText(), "number, as found");
        QTest::keyClick(&menu, Qt::Key_B);
        QTRY_VERIFY(driver.find<QLabel>("verdict").text().contains("10115"));
        QTest::keyClick(&menu, Qt::Key_Up);
        QTRY_VERIFY(driver.find<QLabel>("verdict").text().contains("3 vertices"));
        driver.find<ImportDialog>().accept();
        driver.settle();
        QCOMPARE(driver.document().dataset().edgeAttributes.at(0).type(), ValueType::Text);
        driver.act("reload");
        driver.settle();
        QCOMPARE(driver.document().dataset().edgeAttributes.at(0).type(), ValueType::Text);
    }

    void aSizeOnPaperKeepsItsShapeAndIsRemembered() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "Rome Oslo\n"));
        driver.act("exportPicture");
        driver.choose("unit", "Millimetres");
        driver.find<QSpinBox>("height").setValue(driver.find<QSpinBox>("width").value() / 2);
        driver.find<QSpinBox>("width").setValue(90);
        driver.type("path", driver.scratch.path("a.svg").c_str());
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        driver.act("exportPicture");
        driver.type("path", driver.scratch.path("b.svg").c_str());
        driver.settle();
        VERIFY_CONTAINS(driver.scratch.read("a.svg"), R"(width="90mm" height="45mm")");
        QCOMPARE(driver.scratch.read("b.svg"), driver.scratch.read("a.svg"));
    }

    void noExportReplacesAnInput() {
        WindowDriver driver;
        const std::string edges = "source,target\na,b\nb,c\n";
        const QString path = driver.scratch.write("e.csv", edges).c_str();
        driver.open(path.toStdString());
        FileJobs& files = driver.workspace().files;
        const auto erase = [](const std::string& to, const Progress&) {
            QFile::resize(to.c_str(), 0);
        };
        for (const auto& attempt : std::vector<std::function<void()>>{
                 [&] { files.exportData(path); }, [&] { files.save(path); },
                 [&] { files.write(path, erase); }}) {
            attempt();
            driver.settle();
            VERIFY_CONTAINS(driver.banner().toStdString(), "would destroy the graph");
            QCOMPARE(driver.scratch.read("e.csv"), edges);
        }
    }
};

STRATA_WINDOW_SUITE(KeepingTest)
#include "keeping_test.moc"
