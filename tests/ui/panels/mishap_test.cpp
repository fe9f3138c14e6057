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
};

STRATA_WINDOW_SUITE(MishapTest)
#include "mishap_test.moc"
