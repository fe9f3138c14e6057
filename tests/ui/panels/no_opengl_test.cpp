#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

class NoOpenGlTest : public QObject {
    Q_OBJECT

public:
    static void initMain() {
        qputenv("QT_XCB_GL_INTEGRATION", "none");
        qputenv("STRATA_PAINTER", "gl");
    }

private slots:
    void theCpuPaintsAndTheWindowSaysWhy() {
        WindowDriver driver;
        VERIFY_CONTAINS(driver.banner().toStdString(),
                        "The CPU paints the map, since OpenGL failed: no OpenGL 3.3");
        QCOMPARE(driver.canvas().painter(), Painter::Cpu);
        driver.open("example:grid");
        VERIFY_BELOW(shareNear(driver.picture(), driver.scene().theme().background), 0.95);
    }
};

STRATA_WINDOW_SUITE(NoOpenGlTest)
#include "no_opengl_test.moc"
#include "tests/ui/pixels.h"
