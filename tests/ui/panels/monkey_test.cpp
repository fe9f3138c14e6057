#include <QDialog>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>

#include <malloc.h>

#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/ui/window_driver.h"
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
        // These open other windows, or dialogs that wait for an answer.
        const QStringList leftOut{
            "",           "open",           "save",      "saveAs",       "exportData",
            "exportPage", "addVertexTable", "startFrom", "openSelection"};
        for (QAction* action : driver_.window.findChildren<QAction*>()) {
            if (!leftOut.contains(action->objectName()) && !action->objectName().startsWith("qt_"))
                actions_ << action;
        }
        driver_.open(inputs_.back());
    }

    void act() {
        FileJobs& files = driver_.workspace().files;
        switch (random_.below(20)) {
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
                    .find<QAbstractButton>(
                        oneOf(std::array{"removeFilter", "playTime", "copyEdges"}))
                    .click();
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

private:
    template <class Items>
    typename Items::value_type oneOf(const Items& items) {
        return *std::next(items.begin(), random_.below(static_cast<std::uint32_t>(items.size())));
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
            }
        }
        VERIFY_BELOW(bytesInUse.back(), bytesInUse[1] + 40'000'000);
    }
};

QTEST_MAIN(MonkeyTest)
#include "monkey_test.moc"
