#include <QLayout>
#include <QOpenGLContext>
#include <QPointer>
#include <fstream>

#include <sys/resource.h>
#include <unistd.h>

#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

namespace {

/// While one exists, the process can map only so many more bytes.
class TightMemory {
public:
    explicit TightMemory(rlim_t spareBytes) {
        rlim_t pages = 0;
        std::ifstream("/proc/self/statm") >> pages;
        getrlimit(RLIMIT_AS, &earlier_);
        const rlimit tight{pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + spareBytes,
                           earlier_.rlim_max};
        setrlimit(RLIMIT_AS, &tight);
    }
    TightMemory(const TightMemory&) = delete;
    TightMemory& operator=(const TightMemory&) = delete;
    ~TightMemory() { setrlimit(RLIMIT_AS, &earlier_); }

private:
    rlimit earlier_{};
};

}  // namespace

class MishapTest : public QObject {
    Q_OBJECT

private slots:
    void runningOutOfMemoryKeepsTheGraph() {
        SKIP_UNDER_SANITIZERS();
        WindowDriver driver;
        driver.openAsBalls("example:road");
        const Points before = driver.positions();
        {
            // The layout's 120 MB pass the estimate, so the allocation itself fails.
            const TightMemory tight(80'000'000);
            driver.workspace().layouts.choose("force2vec", 1024, defaultSeed);
            driver.settle();
        }
        VERIFY_CONTAINS(driver.banner().toStdString(), "not enough memory");
        QVERIFY(driver.positions() == before);
        driver.act("undo");
        driver.act("local");
        QVERIFY(driver.positions() != before);
    }

    void aNewContextShowsTheSamePicture() {
        WindowDriver driver;
        driver.open("example:grid");
        const QImage before = driver.picture();

        // Whether it is granted is up to the driver.
        QVERIFY(driver.window.windowHandle()->requestedFormat().testOption(
            QSurfaceFormat::ResetNotification));

        // Qt makes a new context for a widget that moves to another window.
        QWidget* pane = driver.canvas().parentWidget();
        const QPointer<QOpenGLContext> context = driver.canvas().context();
        Canvas& canvas = driver.canvas();
        canvas.setParent(nullptr);
        canvas.show();
        QVERIFY(QTest::qWaitForWindowExposed(&canvas));
        pane->layout()->addWidget(&canvas);
        QTRY_VERIFY(canvas.isVisible() && canvas.isValid());
        QVERIFY(context.isNull());
        QCOMPARE(driver.picture(), before);

        // No driver loses a context on request, so the canvas is told that it did.
        const QPointer<Canvas> lost = &canvas;
        emit canvas.contextLost();
        QTRY_VERIFY(lost.isNull() && driver.canvas().isValid());
        QCOMPARE(driver.picture(), before);
    }
};

STRATA_WINDOW_SUITE(MishapTest)
#include "mishap_test.moc"
