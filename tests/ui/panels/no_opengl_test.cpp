#include <QLabel>
#include <QSpinBox>

#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/window_driver.h"

using namespace strata;
using namespace strata::test;

class NoOpenGlTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { qputenv("QT_XCB_GL_INTEGRATION", "none"); }

private slots:
    void theWindowSaysWhatToDoAndStillExports() {
        WindowDriver driver;
        VERIFY_CONTAINS(driver.banner().toStdString(), "OpenGL 3.3 is missing");
        driver.workspace().files.open("example:grid");
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().isCalm(), 60'000);
        const auto& advice = driver.find<QLabel>("openGlAdvice");
        QVERIFY(advice.isVisible() && advice.text().contains("LIBGL_ALWAYS_SOFTWARE"));
        driver.find<QAction>("exportPicture").trigger();
        driver.find<QSpinBox>("width").setValue(300);
        driver.find<QSpinBox>("height").setValue(200);
        driver.type("path", driver.scratch.path("a.png").c_str());
        QTRY_COMPARE(QImage(driver.scratch.path("a.png").c_str()).size(), QSize(300, 200));
    }
};

STRATA_WINDOW_SUITE(NoOpenGlTest)
#include "no_opengl_test.moc"
