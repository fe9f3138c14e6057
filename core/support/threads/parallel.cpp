#include "core/support/threads/parallel.h"

#include <atomic>
#include <exception>

#include <omp.h>

#include "core/support/stopwatch.h"

namespace strata {
namespace {

// OpenMP's own setting is per thread, and the window starts its work on other threads.
std::atomic<std::size_t> chosenThreadCount = 0;
std::atomic<double> parallelSeconds = 0;

/// The tasks of one thread that nobody has begun.
struct alignas(64) Share {  // a cache line each, so that threads do not fight over one
    std::atomic<std::size_t> next = 0;
    std::size_t end = 0;
};

std::vector<Share> shareOut(std::size_t tasks, std::size_t threads) {
    std::vector<Share> shares(threads);
    for (std::size_t thread = 0; thread < threads; ++thread) {
        shares[thread].next = tasks * thread / threads;
        shares[thread].end = tasks * (thread + 1) / threads;
    }
    return shares;
}

}  // namespace

std::size_t threadCount() {
    const std::size_t chosen = chosenThreadCount.load(std::memory_order_relaxed);
    return chosen != 0 ? chosen : static_cast<std::size_t>(omp_get_max_threads());
}

void setThreadCount(std::size_t count) {
    chosenThreadCount = count;
}

std::size_t threadIndex() {
    return static_cast<std::size_t>(omp_get_thread_num());
}

double secondsInParallel() {
    return parallelSeconds.load(std::memory_order_relaxed);
}

void runTasks(std::size_t count, const std::function<void(std::size_t)>& task) {
    if (count <= 1 || threadCount() == 1 || omp_get_level() > 0) {
        for (std::size_t i = 0; i < count; ++i) task(i);
        return;
    }
    // An exception that leaves an OpenMP region ends the process, so carry the first one out.
    std::exception_ptr failure;
    std::atomic<bool> failed = false;
    const Stopwatch watch;
    std::vector<Share> shares = shareOut(count, threadCount());
#pragma omp parallel num_threads(static_cast<int>(shares.size()))
    try {
        for (std::size_t turn = 0; turn < shares.size(); ++turn) {
            Share& share = shares[(threadIndex() + turn) % shares.size()];
            while (share.next < share.end && !failed) {
                if (const std::size_t i = share.next++; i < share.end) task(i);
            }
        }
    } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
    }
    parallelSeconds.fetch_add(watch.seconds(), std::memory_order_relaxed);
    if (failure) std::rethrow_exception(failure);
}

ThreadLimit::ThreadLimit(std::size_t count) : earlier_(omp_get_max_threads()) {
    if (count > 0) omp_set_num_threads(static_cast<int>(count));
}

ThreadLimit::~ThreadLimit() {
    omp_set_num_threads(earlier_);
}

}  // namespace strata
