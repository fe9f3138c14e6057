#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

/// The parallel loops. Work is cut into blocks by its size alone, never by the number of threads,
/// so every result is the same on any machine size. A loop inside another runs on its caller's
/// thread, and an exception thrown in a loop reaches the caller.
namespace strata {

std::size_t threadCount();

/// 0 means one thread for each core that the process may use. Do not call it while work is running.
void setThreadCount(std::size_t count);

/// The calling thread's number, below threadCount().
std::size_t threadIndex();

/// Calls task(i) for each i in [0, count). Each thread works through its own run of the tasks, and
/// then helps with the others. So when a loop is repeated, a task finds its data in its core's
/// cache.
void runTasks(std::size_t count, const std::function<void(std::size_t)>& task);

/// The wall time that the process has spent in loops on several threads. The rest was serial.
double secondsInParallel();

/// While one exists, loops that the calling thread starts have this many threads, and so have those
/// of a library that uses OpenMP. 0 changes nothing, and setThreadCount() overrules it in ours.
class ThreadLimit {
public:
    explicit ThreadLimit(std::size_t count);
    ThreadLimit(const ThreadLimit&) = delete;
    ThreadLimit& operator=(const ThreadLimit&) = delete;
    ~ThreadLimit();

private:
    std::size_t earlier_;
    int earlierInOpenMp_;
};

/// Items in a block when each item is a few nanoseconds of work.
inline constexpr std::size_t defaultBlockSize = 2048;

constexpr std::size_t blockCount(std::size_t count, std::size_t blockSize) {
    return (count + blockSize - 1) / blockSize;
}

/// Calls body(begin, end) for consecutive blocks that cover [0, count).
template <class Index, class Body>
void parallelBlocks(Index count, std::size_t blockSize, const Body& body) {
    if (count <= blockSize) {
        if (count > 0) body(Index{0}, count);
        return;
    }
    const auto task = [&](std::size_t block) {
        const std::size_t begin = block * blockSize;
        body(static_cast<Index>(begin),
             static_cast<Index>(std::min<std::size_t>(begin + blockSize, count)));
    };
    runTasks(blockCount(count, blockSize), std::cref(task));
}

/// Calls body(i) for each i in [0, count).
template <class Index, class Body>
void parallelFor(Index count, const Body& body, std::size_t blockSize = defaultBlockSize) {
    parallelBlocks(count, blockSize, [&](Index begin, Index end) {
        for (Index i = begin; i < end; ++i) body(i);
    });
}

/// Adds up blockSum(begin, end) over the blocks of [0, count), in a fixed order.
template <class Index, class BlockSum>
auto sumOverBlocks(Index count, std::size_t blockSize, const BlockSum& blockSum) {
    if (count <= blockSize) return blockSum(Index{0}, count);
    using Sum = decltype(blockSum(count, count));
    std::vector<Sum> parts(blockCount(count, blockSize));
    parallelBlocks(count, blockSize, [&](Index begin, Index end) {
        parts[begin / blockSize] = blockSum(begin, end);
    });
    Sum total{};
    for (const Sum& part : parts) total += part;
    return total;
}

/// Adds up term(i) over [0, count), in a fixed order.
template <class Index, class Term>
auto parallelSum(Index count, const Term& term, std::size_t blockSize = defaultBlockSize) {
    return sumOverBlocks(count, blockSize, [&](Index begin, Index end) {
        decltype(term(begin)) sum{};
        for (Index i = begin; i < end; ++i) sum += term(i);
        return sum;
    });
}

/// One T for each thread: scratch space that lasts from task to task.
template <class T>
class PerThread {
public:
    T& local() { return slots_[threadIndex()].value; }

private:
    struct alignas(64) Slot {  // a cache line each, so that threads do not fight over one
        T value{};
    };
    std::vector<Slot> slots_ = std::vector<Slot>(threadCount());
};

}  // namespace strata
