#include "core/support/threads/parallel.h"

#include <atomic>
#include <cmath>
#include <cstdlib>
#include <memory>

#include <omp.h>

#include "core/platform/control_groups.h"
#include "core/platform/process.h"
#include "core/support/stopwatch.h"
#include "core/support/threads/team.h"

namespace strata {
namespace {

// OpenMP's own setting is per thread, and the window starts its work on other threads.
std::atomic<std::size_t> chosenThreadCount = 0;
thread_local std::size_t ownThreadLimit = 0;
std::atomic<double> parallelSeconds = 0;

/// OpenMP counts the cores in the affinity mask, but knows nothing of a container's quota.
std::size_t defaultThreadCount() {
    static const double quota =
        std::getenv("OMP_NUM_THREADS") != nullptr ? HUGE_VAL : std::ceil(platform::coreQuota());
    return static_cast<std::size_t>(std::min<double>(omp_get_max_threads(), quota));
}

/// Each thread that starts loops leads a team of its own, which ends with it.
Team& teamOf(std::size_t size) {
    // A fork leaves the helpers behind, and its child could wait for them for ever.
    struct TeamDeleter {
        long process = platform::processId();
        void operator()(const Team* team) const {
            if (process == platform::processId()) delete team;
        }
    };
    thread_local std::unique_ptr<Team, TeamDeleter> team;
    if (!team || team->size() != size) team = std::unique_ptr<Team, TeamDeleter>(new Team(size));
    return *team;
}

}  // namespace

std::size_t threadCount() {
    if (const Team* team = Team::ownMembership().team) return team->size();
    if (const std::size_t chosen = chosenThreadCount.load(std::memory_order_relaxed)) return chosen;
    return ownThreadLimit != 0 ? ownThreadLimit : defaultThreadCount();
}

void setThreadCount(std::size_t count) {
    chosenThreadCount = count;
}

std::size_t threadIndex() {
    return Team::ownMembership().index;
}

double secondsInParallel() {
    return parallelSeconds.load(std::memory_order_relaxed);
}

void runTasks(std::size_t count, const std::function<void(std::size_t)>& task) {
    const bool isAlone = count <= 1 || Team::ownMembership().team != nullptr || omp_get_level() > 0;
    const std::size_t threads = isAlone ? 1 : threadCount();
    if (threads == 1) {
        for (std::size_t i = 0; i < count; ++i) task(i);
        return;
    }
    const Stopwatch watch;
    teamOf(threads).run(count, task);
    parallelSeconds.fetch_add(watch.seconds(), std::memory_order_relaxed);
}

ThreadLimit::ThreadLimit(std::size_t count)
    : earlier_(ownThreadLimit), earlierInOpenMp_(omp_get_max_threads()) {
    if (count == 0) return;
    ownThreadLimit = count;
    omp_set_num_threads(static_cast<int>(count));
}

ThreadLimit::~ThreadLimit() {
    ownThreadLimit = earlier_;
    omp_set_num_threads(earlierInOpenMp_);
}

}  // namespace strata
