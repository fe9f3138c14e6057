#include <QLabel>
#include <QTreeWidget>

#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/dialogs/import_dialog.h"

using namespace strata;
using namespace strata::test;

class VectorsTest : public QObject {
    Q_OBJECT

private slots:
    void theDialogSetsTheMetricAndTheInspectorListsTheNearest() {
        WindowDriver driver;
        driver.open(driver.scratch.write("a.vec", "4 2\nash 3 0\nbox 3 4\nelm 30 0\nfir 0 4\n"));
        const auto nearestToAsh = [&] {
            driver.document().select({0, {0}});
            driver.settle();
            QStringList rows;
            for (const QTreeWidgetItem* section :
                 driver.find<QTreeWidget>("facts").findItems("Nearest", Qt::MatchExactly)) {
                for (int i = 0; i < section->childCount(); ++i)
                    rows << section->child(i)->text(0) + ' ' + section->child(i)->text(1);
            }
            return rows.join(", ");
        };
        QTRY_COMPARE(nearestToAsh(), "box 4, fir 5, elm 27");
        driver.act("readAgain");
        driver.choose("metric", "cosine");
        QTRY_VERIFY(driver.find<QLabel>("verdict").text().contains("by cosine"));
        driver.find<ImportDialog>().accept();
        driver.settle();
        QTRY_COMPARE(nearestToAsh(), "elm 0, box 0.4, fir 1");
        driver.act("undo");
        QTRY_COMPARE(nearestToAsh(), "box 4, fir 5, elm 27");
    }

    void theExampleOfTitlesIsNamedByItsPhrases() {
        WindowDriver driver;
        driver.open("example:papers");
        const std::size_t level = driver.scene().hierarchy().groupLevel();
        std::string titles;
        for (const std::string& title : driver.document().dataset().labels()->texts()->dictionary())
            titles += lowerCase(title) + '\n';
        VERIFY_ABOVE(driver.scene().hierarchy().graph(level).vertexCount(), 8U);
        for (Vertex region = 0; region < driver.scene().hierarchy().graph(level).vertexCount();
             ++region) {
            const std::string name = lowerCase(driver.scene().look().nameOf({level, region}));
            VERIFY_BELOW(name.size(), 45U);
            VERIFY_CONTAINS(titles, name.substr(0, name.find(" · ")));
        }
    }
};

STRATA_WINDOW_SUITE(VectorsTest)
#include "vectors_test.moc"
