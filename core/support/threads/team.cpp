#include "core/support/threads/team.h"

#include <thread>

#include <omp.h>

#include "core/support/threads/parallel.h"

namespace strata {

void Teammate::waitForTeam() {
    // OpenMP's barrier makes a system call each time, which takes as long as a short phase.
    awaited_ += teamSize_;
    arrivals_.fetch_add(1, std::memory_order_acq_rel);
    for (std::size_t spins = 0; arrivals_.load(std::memory_order_acquire) < awaited_; ++spins) {
        if (spins > 200'000) std::this_thread::yield();
    }
}

void runTeam(std::size_t mostThreads, const std::function<void(Teammate&)>& work) {
    // A thread without a core of its own would hold the others up at every barrier.
    static const auto cores = static_cast<std::size_t>(omp_get_num_procs());
    const std::size_t size = std::min({mostThreads, threadCount(), cores});
    alignas(64) std::atomic<std::size_t> arrivals = 0;
    if (size <= 1 || omp_get_level() > 0) {
        Teammate alone(0, 1, arrivals);
        return work(alone);
    }
#pragma omp parallel num_threads(static_cast<int>(size))
    {
        Teammate me(threadIndex(), static_cast<std::size_t>(omp_get_num_threads()), arrivals);
        work(me);
    }
}

}  // namespace strata
