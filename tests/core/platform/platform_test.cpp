// This suite is built for this system, with the portable fallbacks alone, and for Windows.

#include <QTest>
#include <cmath>
#include <cstring>
#include <fstream>

#include "core/platform/control_groups.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "core/platform/paths.h"
#include "core/platform/process.h"
#include "core/platform/programs.h"
#include "core/platform/system.h"
#include "tests/suite.h"

using namespace strata::platform;
namespace fs = std::filesystem;

namespace {

struct TemporaryFolder {
    TemporaryFolder() { fs::create_directory(path); }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder() {
        std::error_code ignored;
        fs::remove_all(path, ignored);
    }

    TemporaryFile name{""};
    fs::path path = pathOf(name.path() + " Zürich 東京");
};

bool canStartReplacing(const fs::path& path) try {
    const Replacement replacement(path);
    return true;
} catch (const std::system_error&) {
    return false;
}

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
        const TemporaryFolder scratch;
        const fs::path& folder = scratch.path;
        std::ofstream(folder / "a") << "old";
        for (const bool commits : {false, true}) {
            {
                Replacement replacement(folder / "a");
                std::fputs("new", replacement.stream());
                std::fflush(replacement.stream());
                QCOMPARE(firstWordOf(folder / "a"), "old");
                if (commits) replacement.commit();
            }
            QCOMPARE(firstWordOf(folder / "a"), commits ? "new" : "old");
            QCOMPARE(std::distance(fs::directory_iterator(folder), {}), 1);
        }
        QVERIFY(!canStartReplacing(folder / "absent" / "a"));
    }

#ifndef STRATA_WINDOWS
    void aReplacementKeepsLinksAndPermissions() {
        const TemporaryFolder scratch;
        const fs::path& folder = scratch.path;
        std::ofstream(folder / "a") << "old";
        fs::permissions(folder / "a", fs::perms::owner_read | fs::perms::owner_write);
        fs::create_symlink("a", folder / "link");
        Replacement replacement(folder / "link");
        std::fputs("new", replacement.stream());
        replacement.commit();
        QCOMPARE(firstWordOf(folder / "a"), "new");
        QVERIFY(fs::is_symlink(folder / "link"));
        QVERIFY(fs::status(folder / "a").permissions() ==
                (fs::perms::owner_read | fs::perms::owner_write));
    }
#endif

#ifdef STRATA_WINDOWS
    void namesIgnoreCaseAndDevicesAreStreams() {
        const TemporaryFolder scratch;
        QVERIFY(isSameFile(scratch.path / pathOf("Äb.png"), scratch.path / pathOf("äB.PNG")));
        QVERIFY(!isSameFile(scratch.path / "a.png", scratch.path / "b.png"));
        QVERIFY(namesDescriptor("NUL") && isWritable("NUL") && openToAppend("NUL"));
        QVERIFY(!namesDescriptor(scratch.path / "a.png"));

        std::ofstream(scratch.path / "a") << "old";
        QVERIFY(isWritable(scratch.path) && isWritable(scratch.path / "a"));
        fs::permissions(scratch.path / "a", fs::perms::owner_read);
        QVERIFY(!isWritable(scratch.path / "a"));
        fs::permissions(scratch.path / "a", fs::perms::owner_all);
        QVERIFY(std::isfinite(memoryLimit()));
    }
#endif

    void aPathKeepsItsLetters() {
        QVERIFY(pathOf("Łódź/東京 🗺.csv").generic_u8string() == u8"Łódź/東京 🗺.csv");
        QCOMPARE(fileNameIn("Łódź/東京 🗺.csv"), "東京 🗺.csv");
    }

    void pagesAreAlignedAndCanBeFilled() {
        void* block = allocatePages(leastForHugePages);
        askForHugePages(block, leastForHugePages);
        std::memset(block, 1, leastForHugePages);
        QCOMPARE(reinterpret_cast<std::uintptr_t>(block) % 4096, 0U);
        freePages(block, leastForHugePages);
        QVERIFY(memoryLimit() > leastForHugePages);
    }

    void theTightestControlGroupCounts() {
        const TemporaryFolder scratch;
        const fs::path& folder = scratch.path;
        const auto write = [&](const char* name, const char* text) {
            fs::create_directories((folder / name).parent_path());
            std::ofstream(folder / name) << text << '\n';
        };
        const ControlGroups absent{folder / "absent", folder};
        QVERIFY(std::isinf(coreQuota(absent)) && std::isinf(memoryQuota(absent)));

        write("second", "0::/slurm/job/step");
        write("2/slurm/cpu.max", "250000 100000");
        write("2/slurm/memory.max", "9000");
        write("2/slurm/job/memory.max", "4000");
        write("2/slurm/job/step/memory.max", "max");
        write("2/slurm/job/step/cpu.max", "max 100000");
        write("2/slurm/other/memory.max", "10");
        QCOMPARE(coreQuota({folder / "second", folder / "2"}), 2.5);
        QCOMPARE(memoryQuota({folder / "second", folder / "2"}), 4000);

        // A container sees its own group as the root.
        write("first", "5:cpuset:/a\n4:memory:/job\n3:cpu,cpuacct:/docker/abc\n0::/");
        write("1/cpu/cpu.cfs_quota_us", "50000");
        write("1/cpu/cpu.cfs_period_us", "100000");
        write("1/cpu/a/cpu.max", "1 100");
        write("1/memory/memory.limit_in_bytes", "9223372036854771712");
        write("1/memory/job/memory.limit_in_bytes", "7000");
        QCOMPARE(coreQuota({folder / "first", folder / "1"}), 0.5);
        QCOMPARE(memoryQuota({folder / "first", folder / "1"}), 7000);
        write("1/cpu/cpu.cfs_quota_us", "-1");
        QVERIFY(std::isinf(coreQuota({folder / "first", folder / "1"})));
    }

#ifndef STRATA_WINDOWS
    void theProgramFindsItsOwnFile() {
        const fs::path program = QCoreApplication::applicationFilePath().toStdString();
        QVERIFY(
            fs::equivalent(ownProgram(QCoreApplication::arguments()[0].toStdString()), program));

        const TemporaryFolder scratch;
        fs::create_symlink(program, scratch.path / "started");
        const QByteArray path = qgetenv("PATH");
        qputenv("PATH", QByteArray::fromStdString("/absent:" + scratch.path.string()));
        const fs::path found = ownProgram("started");
        qputenv("PATH", path);
        QVERIFY(found == fs::canonical(program));
    }
#endif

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

STRATA_SUITE(PlatformTest)
#include "platform_test.moc"
