// It is built twice: for this system, and with the portable fallbacks alone.

#include <QTemporaryDir>
#include <QTest>
#include <cstring>
#include <fstream>

#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "core/platform/process.h"
#include "core/platform/system.h"

using namespace strata::platform;
namespace fs = std::filesystem;

namespace {

std::string firstWordOf(const fs::path& path) {
    std::string word;
    std::ifstream(path) >> word;
    return word;
}

}  // namespace

class PlatformTest : public QObject {
    Q_OBJECT

private slots:
    void aReplacementShowsOnlyOnceCommitted() {
        const QTemporaryDir scratch;
        const fs::path folder = scratch.path().toStdString();
        std::ofstream(folder / "a") << "old";
        fs::permissions(folder / "a", fs::perms::owner_read | fs::perms::owner_write);
        fs::create_symlink("a", folder / "link");
        for (const bool commits : {false, true}) {
            {
                Replacement replacement(folder / "link");
                std::fputs("new", replacement.stream());
                std::fflush(replacement.stream());
                QCOMPARE(firstWordOf(folder / "a"), "old");
                if (commits) replacement.commit();
            }
            QCOMPARE(firstWordOf(folder / "a"), commits ? "new" : "old");
            QCOMPARE(std::distance(fs::directory_iterator(folder), {}), 2);
        }
        QVERIFY(fs::is_symlink(folder / "link"));
        QVERIFY(fs::status(folder / "a").permissions() ==
                (fs::perms::owner_read | fs::perms::owner_write));
        QVERIFY_THROWS_EXCEPTION(std::system_error, Replacement(folder / "absent" / "a"));
    }

    void pagesAreAlignedAndCanBeFilled() {
        void* block = allocatePages(leastForHugePages);
        askForHugePages(block, leastForHugePages);
        std::memset(block, 1, leastForHugePages);
        QCOMPARE(reinterpret_cast<std::uintptr_t>(block) % 4096, 0U);
        freePages(block, leastForHugePages);
        QVERIFY(memoryLimit() > leastForHugePages);
    }

    void theProgramFindsItsOwnFile() {
        QVERIFY(fs::equivalent(ownProgram(QCoreApplication::arguments()[0].toStdString()),
                               QCoreApplication::applicationFilePath().toStdString()));
    }

#ifdef STRATA_LINUX
    void aLibrarysRandomNumbersLeaveTheProgramsAlone() {
        std::srand(7);
        const std::array usual{std::rand(), std::rand()};
        std::srand(7);
        QCOMPARE(std::rand(), usual[0]);
        {
            const OwnRandomState own;
            std::srand(7);
            QCOMPARE(std::rand(), usual[0]);
            std::srand(8);
        }
        QCOMPARE(std::rand(), usual[1]);
    }
#endif
};

QTEST_GUILESS_MAIN(PlatformTest)
#include "platform_test.moc"
