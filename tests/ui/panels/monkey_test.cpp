#include <QClipboard>
#include <QDialog>
#include <QInputDialog>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>
#include <QTableView>

#include <malloc.h>

#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"
#include "tests/ui/copied_command.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/editing/edit_dialog.h"
#include "ui/widgets/span_picker.h"

using namespace strata;
using namespace strata::test;

namespace {

/// Does what a person could do, in no sensible order and without waiting.
class Monkey {
public:
    explicit Monkey(Random random) : random_(random) {
        inputs_ = {driver_.scratch.write("one.txt", "a a\n"),
                   driver_.scratch.write("parts.txt", "a b\nb c\nd e\n"),
                   driver_.scratch.write(
                       "timed.csv", "from,to,weight,year\na,b,2,1\nb,a,-1,5\nb,c,1,9\nc,c,1,9\n"),
                   driver_.scratch.write("bad.gml", "graph ["),
                   driver_.scratch.path("saved.strata"),
                   driver_.scratch.path("blocks.mtx")};
        runStrata(driver_.scratch, "generate sbm --set vertices=200 -o blocks.mtx");
        writeNamedGraph();
        // These open other windows, or dialogs that wait for an answer.
        const QStringList leftOut{
            "",           "open",           "save",         "saveAs",        "exportData",
            "exportPage", "addVertexTable", "startFrom",    "openSelection", "newGraph",
            "newWindow",  "closeWindow",    "mergeByTable", "saveStyle",     "useStyle"};
        for (QAction* action : driver_.window.findChildren<QAction*>()) {
            if (!leftOut.contains(action->objectName()) && !action->objectName().startsWith("qt_"))
                actions_ << action;
        }
        QObject::connect(&driver_.document(), &DocumentModel::replaced, &driver_.window,
                         [this] { first_ = driver_.document().state(); });
        driver_.open(inputs_.back());
        first_ = driver_.document().state();
        driver_.document().setStyle({.outlines = Outlines::Regions});
    }

    void act() {
        FileJobs& files = driver_.workspace().files;
        switch (random_.below(36)) {
            case 0:
                return files.open(oneOf(inputs_).c_str());
            case 1:
                return files.save(driver_.scratch.path("saved.strata").c_str());
            case 2:
                return files.exportData(driver_.scratch.path("out.gexf").c_str());
            case 3:
                return driver_.turnWheel(anywhere(), static_cast<int>(random_.below(9)) - 4);
            case 4:
                return driver_.drag(anywhere(), anywhere(),
                                    random_.below(2) == 0 ? Qt::ShiftModifier : Qt::NoModifier);
            case 5:
                return dragVertex();
            case 6:
                return QTest::mouseDClick(&driver_.canvas(), Qt::LeftButton, {}, anywhere());
            case 7:
                return QTest::keyClick(oneOf(driver_.window.findChildren<QSlider*>()),
                                       random_.below(2) == 0 ? Qt::Key_PageUp : Qt::Key_PageDown);
            case 8:
                return closeDialogs();
            case 9:
                return exportPictureThroughDialog();
            case 10:
                return oneOf(driver_.window.findChildren<SpanPicker*>())
                    ->moveTo(random_.uniform(0, 1), random_.uniform(0, 1));
            case 11:
                return driver_
                    .find<QAbstractButton>(oneOf(std::array{"removeStep", "stepUp", "stepDown",
                                                            "playTime", "wholeTime", "copyEdges"}))
                    .click();
            case 12:
            case 13:
                return useList(*oneOf(driver_.window.findChildren<QAbstractItemView*>()));
            case 14:
            case 15:
                return chooseFromBox();
            case 16:
                return typeSomething();
            case 17:
                return renameRegion();
            case 18:
                return buildFilter();
            case 19:
                return useTable();
            case 20:
                return files.addVertexTable(driver_.scratch.path("kinds.csv").c_str());
            case 21:
            case 22:
            case 23:
                return edit();
            case 24:
                return pasteIntoTable();
            default:
                return oneOf(actions_)->trigger();
        }
    }

    void wait() { QTest::qWait(static_cast<int>(random_.below(12))); }

    bool seesFinitePositions() {
        return std::ranges::all_of(driver_.document().snapshot().levels, [](const auto& level) {
            return !level || allFinite(level->centres);
        });
    }

    /// How the copied command's picture differs from the window's.
    std::string faultOfCopiedCommand() {
        comeToRest();
        const Document& state = driver_.document().state();
        const bool isDrawable =
            state.snapshot.isComplete() && state.dataset.graph->vertexCount() > 0;
        return isDrawable ? differenceFromCommand(driver_) : "";
    }

    bool undoesToTheFirstDocument() {
        comeToRest();
        DocumentModel& model = driver_.document();
        while (!model.history().undoName().isEmpty()) model.undo();
        driver_.settle();
        Document now = model.state();
        for (Dataset* dataset : {&now.dataset, &first_.dataset}) {
            dataset->forgetMeasures();
            dataset->hierarchy = nullptr;
        }
        return now.dataset == first_.dataset && now.source.dataset == first_.source.dataset &&
               now.style == first_.style && now.measures == first_.measures &&
               now.request.method == first_.request.method &&
               now.request.settings == first_.request.settings &&
               now.request.pins == first_.request.pins &&
               std::ranges::equal(now.steps, first_.steps, &Step::asksTheSame) &&
               (!first_.snapshot.isComplete() || now.snapshot.levels == first_.snapshot.levels);
    }

private:
    void comeToRest() {
        closeDialogs();
        driver_.find<QAbstractButton>("playTime").setChecked(false);
        driver_.workspace().layouts.setPaused(false);
        driver_.settle();
        driver_.document().select({});  // a command can name only some selections
        driver_.settle();
    }

    void edit() {
        closeDialogs();
        DocumentModel& model = driver_.document();
        const Vertex count = model.dataset().graph->vertexCount();
        if (count == 0 || !model.snapshot().isComplete()) return;
        model.select(toggled({0, {random_.below(count)}}, {0, random_.below(count)}));
        driver_
            .find<QAction>(oneOf(std::array{"merge", "deleteSelection", "addEdge", "addVertex",
                                            "setValue", "selectWhere"}))
            .trigger();
        auto* dialog = driver_.window.findChild<EditDialog*>();
        if (dialog == nullptr) return;
        for (QLineEdit* field : dialog->findChildren<QLineEdit*>()) {
            field->setText(oneOf(std::array{"age", "7", "degree > 3", "town 3", "a=b, c"}));
            emit field->editingFinished();
        }
        dialog->accept();
    }

    void pasteIntoTable() {
        auto& table = driver_.find<QTableView>(oneOf(std::array{"edgeTable", "vertices"}));
        table.setCurrentIndex(table.model()->index(static_cast<int>(random_.below(3)),
                                                   static_cast<int>(random_.below(5))));
        QApplication::clipboard()->setText(oneOf(std::array{"4", "x\ny", "2\t2011-01-01", ""}));
        QTest::keyClick(&table, Qt::Key_V, Qt::ControlModifier);
    }

    template <class Items>
    typename Items::value_type oneOf(const Items& items) {
        return *std::next(items.begin(), random_.below(static_cast<std::uint32_t>(items.size())));
    }

    /// Four groups, with weights, dates and a table of vertices.
    void writeNamedGraph() {
        std::string edges = "source,target,weight,date\n";
        std::string vertices = "id,kind,age\n";
        for (std::uint32_t v = 0; v < 240; ++v) {
            vertices += fmt::format("town {},{},{}\n", v,
                                    v % 9 == 0 ? "" : "kind " + std::to_string(v / 60), v % 50);
            for (int link = 0; link < 4; ++link) {
                const std::uint32_t other =
                    v % 7 == 0 ? random_.below(240) : v / 60 * 60 + random_.below(60);
                edges += fmt::format("town {},town {},{},20{:02}-03-1{}\n", v, other,
                                     static_cast<int>(random_.below(9)) - 1, v % 25, link);
            }
        }
        driver_.scratch.write("kinds.csv", vertices);
        inputs_.push_back(driver_.scratch.write("towns.csv", edges));
    }

    /// The outline of regions, the Inspector, a table, the filters, or a filter's values.
    void useList(QAbstractItemView& list) {
        const QAbstractItemModel& model = *list.model();
        if (list.window() != &driver_.window || model.rowCount() == 0) return;
        const QModelIndex row = model.index(
            static_cast<int>(random_.below(static_cast<std::uint32_t>(model.rowCount()))), 0);
        const QPoint at = list.visualRect(row).center();
        if (!list.viewport()->rect().contains(at)) return;
        QTest::mouseClick(list.viewport(), Qt::LeftButton,
                          oneOf(std::array{Qt::NoModifier, Qt::ShiftModifier}), at);
        if (random_.below(4) == 0) QTest::mouseDClick(list.viewport(), Qt::LeftButton, {}, at);
        QTest::keyClick(&list,
                        oneOf(std::array{Qt::Key_Space, Qt::Key_Right, Qt::Key_Down, Qt::Key_End}));
    }

    void choose(QComboBox& box) {
        if (box.count() == 0 || !box.isEnabled()) return;
        const auto index = static_cast<int>(random_.below(static_cast<std::uint32_t>(box.count())));
        if (box.itemText(index).contains("drl", Qt::CaseInsensitive))
            return;  // it cannot be hurried
        box.setCurrentIndex(index);
        emit box.activated(index);
    }

    void chooseFromBox() {
        QComboBox& box = *oneOf(driver_.window.findChildren<QComboBox*>());
        if (box.window() == &driver_.window) choose(box);
    }

    void typeSomething() {
        driver_.type(
            oneOf(std::array{"search", "searchEdges", "searchVertices", "filterExpression"}),
            oneOf(std::array{"town 1", "a", "degree > 3", "weight < 0", "kind == 'kind 1'", "(",
                             ""}));
    }

    void renameRegion() {
        closeDialogs();
        if (!driver_.viewpoint().scene() || driver_.document().snapshot().levels.size() < 2) return;
        driver_.document().select({driver_.document().snapshot().levels.size() - 1, {0}});
        driver_.find<QAction>("rename").trigger();
        if (auto* dialog = driver_.window.findChild<QInputDialog*>()) {
            dialog->setTextValue(oneOf(std::array{"North; south = 1", ""}));
            dialog->accept();
        }
    }

    void buildFilter() {
        driver_.find<QAction>(oneOf(std::array{"filterVertices", "filterEdges"})).trigger();
        QTest::qWait(20);
        choose(driver_.find<QComboBox>("filterColumn"));
        QTest::qWait(20);
        useList(driver_.find<QAbstractItemView>("filterCategories"));
        driver_.find<SpanPicker>("filterSpan").moveTo(random_.uniform(0, 0.4), 1);
    }

    void useTable() {
        const bool ofEdges = random_.below(2) == 0;
        driver_.find<QAction>(ofEdges ? "showEdges" : "showVertices").trigger();
        auto& table = driver_.find<QTableView>(ofEdges ? "edgeTable" : "vertices");
        table.sortByColumn(static_cast<int>(random_.below(4)),
                           oneOf(std::array{Qt::AscendingOrder, Qt::DescendingOrder}));
        wait();
        useList(table);
    }

    QPoint anywhere() {
        return {static_cast<int>(random_.uniform(1, driver_.canvas().width())),
                static_cast<int>(random_.uniform(1, driver_.canvas().height()))};
    }

    void dragVertex() {
        if (!driver_.viewpoint().scene() || !driver_.scene().snapshot().isComplete()) return;
        if (driver_.scene().snapshot().positions().empty()) return;  // the filters left nothing
        const QPointF at = driver_.pixelOf({0, 0});
        if (!QRectF(driver_.canvas().rect()).contains(at)) return;
        QTest::mouseClick(&driver_.canvas(), Qt::LeftButton, {}, at.toPoint());
        driver_.drag(at.toPoint(), anywhere());
    }

    void exportPictureThroughDialog() {
        closeDialogs();
        driver_.find<QAction>("exportPicture").trigger();
        auto* dialog = driver_.window.findChild<QDialog*>();
        if (dialog == nullptr) return;  // there is no picture yet
        // A name that is taken would bring a question.
        const std::string name =
            fmt::format("{}.{}", ++pictures_, oneOf(std::array{"png", "svg", "pdf"}));
        driver_.find<QSpinBox>("width").setValue(300);
        driver_.find<QLineEdit>("path").setText(driver_.scratch.path(name).c_str());
        dialog->accept();
    }

    void closeDialogs() {
        for (QDialog* dialog : driver_.window.findChildren<QDialog*>()) dialog->reject();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

    Random random_;
    WindowDriver driver_;
    std::vector<std::string> inputs_;
    QList<QAction*> actions_;
    Document first_;
    int pictures_ = 0;
};

}  // namespace

class MonkeyTest : public QObject {
    Q_OBJECT

private slots:
    /// STRATA_MONKEY_ROUNDS asks for a longer run. Each round's window goes away in mid-work.
    void randomActionsBreakNothing() {
        const int rounds = std::max(4, qEnvironmentVariableIntValue("STRATA_MONKEY_ROUNDS"));
        std::vector<std::size_t> bytesInUse;
        for (int round = 0; round < rounds; ++round) {
            Monkey monkey{Random(static_cast<Seed>(round))};
            bytesInUse.push_back(mallinfo2().uordblks);
            for (int step = 0; step < 250; ++step) {
                monkey.act();
                monkey.wait();
                QVERIFY2(monkey.seesFinitePositions(),
                         fmt::format("round {}, step {}", round, step).c_str());
                if (step % 40 == 39) QCOMPARE(monkey.faultOfCopiedCommand(), "");
                if (step % 120 == 119)
                    QVERIFY2(monkey.undoesToTheFirstDocument(),
                             fmt::format("round {}, step {}", round, step).c_str());
            }
        }
        VERIFY_BELOW(bytesInUse.back(), bytesInUse[1] + 40'000'000);
    }
};

STRATA_WINDOW_SUITE(MonkeyTest)
#include "monkey_test.moc"
