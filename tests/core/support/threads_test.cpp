#include <chrono>
#include <thread>

#include "core/platform/system.h"
#include "core/support/error.h"
#include "core/support/threads/collect.h"
#include "core/support/threads/radix_sort.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"

#ifdef STRATA_POSIX
#include <sys/wait.h>
#include <unistd.h>
#endif

using namespace strata;
using namespace strata::test;

class ThreadsTest : public QObject {
    Q_OBJECT

private slots:
    void sumsDoNotDependOnTheThreads() {
        const auto sum = [] {
            return parallelSum(100'000U, [](unsigned i) { return Random(i).normal(); });
        };
        QVERIFY(onThreads(1, sum) == onThreads(5, sum));
        VERIFY_BELOW(std::abs(sum()), 4 * std::sqrt(100'000));
    }

    void everyTaskRunsOnce() {
        QVERIFY(holdsForAnySeed(50, [](Seed seed) {
            Random random(seed);
            std::vector<std::atomic<int>> runs(random.below(40));
            return onThreads(1 + random.below(7), [&] {
                runTasks(runs.size(), [&](std::size_t i) { ++runs[i]; });
                return std::ranges::all_of(runs, [](int count) { return count == 1; });
            });
        }));
    }

    void aFreeThreadTakesOverTheTasksOfABusyOne() {
        std::atomic<int> done = 0;
        const auto doneWhileTheFirstWaits = [&] {
            int seen = 0;
            runTasks(10, [&](std::size_t i) {
                if (i > 0) return static_cast<void>(++done);
                const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(20);
                while (done < 9 && std::chrono::steady_clock::now() < deadline)
                    std::this_thread::yield();
                seen = done;
            });
            return seen;
        };
        QCOMPARE(onThreads(2, doneWhileTheFirstWaits), 9);
    }

    void exceptionsLeaveAParallelLoop() {
        const auto failing = [] {
            runTasks(100, [](std::size_t i) {
                if (i == 57) throw Error("task 57");
            });
        };
        QCOMPARE(onThreads(3, [&] { return failureOf<Error>(failing); }), "task 57");
    }

    void radixSortIsAStableSort() {
        QVERIFY(holdsForAnySeed(20, [](Seed seed) {
            Random random(seed);
            const unsigned bits = 1 + random.below(30);
            AlignedVector<std::uint64_t> words(random.below(30'000));
            for (std::size_t i = 0; i < words.size(); ++i)
                words[i] = std::uint64_t{random.below(1U << bits)} << 32U | i;
            AlignedVector<std::uint64_t> expected = words;
            std::ranges::sort(expected);
            RadixSorter().sortByHighHalf(words, bits);
            return words == expected;
        }));
    }

    void loopsFollowEachOtherWhetherHelpersSpinOrSleep() {
        const auto chain = [] {
            std::vector<std::uint64_t> values(7, 1);
            for (std::uint32_t round = 0; round < 20'000; ++round) {
                const std::vector<std::uint64_t> before = values;
                runTasks(2 + round % 6,
                         [&](std::size_t i) { values[i] = scramble(before[(i + 1) % 7]); });
                if (round % 1000 == 0) std::this_thread::sleep_for(std::chrono::milliseconds(3));
            }
            return values;
        };
        QVERIFY(onThreads(4, chain) == onThreads(1, chain));
    }

#ifdef STRATA_POSIX
    /// The child of a fork has the team, but none of its threads.
    void aLoopDoesNotWaitForHelpersThatNeverCome() {
        const ThreadLimit limit(3);
        const auto sum = [] { return parallelSum(100'000U, [](unsigned) { return 1; }); };
        QCOMPARE(sum(), 100'000);
        const pid_t child = fork();
        if (child == 0) {
            alarm(60);
            _exit(sum() == 100'000 ? 0 : 1);
        }
        int status = -1;
        waitpid(child, &status, 0);
        QCOMPARE(status, 0);
    }
#endif

    void eachThreadOfALoopHasItsOwnScratch() {
        const ThreadLimit limit(5);
        std::atomic<bool> isShared = false;
        PerThread<std::thread::id> users;
        runTasks(2000, [&](std::size_t) {
            const std::thread::id before = std::exchange(users.local(), std::this_thread::get_id());
            if ((before != std::thread::id() && before != users.local()) || threadCount() != 5)
                isShared = true;
            std::this_thread::yield();
        });
        QVERIFY(!isShared);
    }

    void anAlignedVectorActsAsTheStandardOne() {
        QVERIFY(holdsForAnySeed(20, [](Seed seed) {
            Random random(seed);
            AlignedVector<std::uint32_t> own;
            std::vector<std::uint32_t> twin;
            for (std::uint32_t step = 1; step < 20; ++step) {
                const std::size_t count = random.below(1U << random.below(22));
                const auto onBoth = [&](const auto& act) {
                    act(own);
                    act(twin);
                };
                onBoth([&, choice = random.below(4)](auto& values) {
                    if (choice == 0) values.assign(count, step);
                    if (choice == 1) values.resize(count, step);
                    if (choice == 2) values.push_back(step);
                    if (choice == 3) values = std::decay_t<decltype(values)>(values);
                });
                if (!std::ranges::equal(own, twin) ||
                    reinterpret_cast<std::uintptr_t>(own.data()) % 64 != 0)
                    return false;
            }
            return true;
        }));
    }

    void whatIsCollectedKeepsItsOrder() {
        const auto multiples = parallelCollect<unsigned>(100'000U, [](unsigned i, auto& found) {
            if (i % 7 == 0) found.push_back(i);
        });
        QCOMPARE(multiples.size(), 14'286U);
        for (unsigned i = 0; i < multiples.size(); ++i) QCOMPARE(multiples[i], 7 * i);
    }
};

STRATA_SUITE(ThreadsTest)
#include "threads_test.moc"
