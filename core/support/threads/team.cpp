#include "core/support/threads/team.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include <omp.h>

#include "core/platform/memory.h"
#include "core/platform/process.h"
#include "core/platform/waiting.h"

namespace strata {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// Waking a thread takes tens of microseconds, so a shorter wait is better spent spinning.
constexpr auto leaderSpin = 150us;
constexpr auto helperSpin = 1ms;
constexpr auto longestAssembly = 1ms;

thread_local Team::Membership threadMembership;

void relax() {
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    asm volatile("yield");
#endif
}

/// How a helper shares its core with other programs.
class YieldBackoff {
public:
    /// A helper that lost its core in the middle of a task would hold up the loop for a time slice.
    /// So it offers the core often, at moments when it has no task. Returns how long it should then
    /// sleep: if it only queued for a busy core, the scheduler would not move the leader there.
    Clock::duration offerCore(Clock::time_point now) {
        if (now < due_) return {};
        std::this_thread::yield();
        const Clock::time_point back = Clock::now();
        due_ = back + betweenYields;
        if (back - now < leastLoss) return {};
        nap_ = now - wokeAt_ < longestNap ? std::min<Clock::duration>(2 * nap_, longestNap)
                                          : shortestNap;
        wokeAt_ = back + nap_;
        due_ = wokeAt_ + betweenYields;
        return nap_;
    }

private:
    static constexpr auto betweenYields = 100us;  // far below a time slice
    static constexpr auto leastLoss = 500us;      // a yield this long went to another program
    static constexpr auto shortestNap = 500us;
    static constexpr auto longestNap = 16ms;

    Clock::time_point due_;
    Clock::time_point wokeAt_;
    Clock::duration nap_ = shortestNap;
};

bool hasTasks(std::uint64_t tasks) {
    return static_cast<std::uint32_t>(tasks) < tasks >> 32U;
}

/// Stacks may take half of the address space that is left. If they took the last of it, even a
/// destructor could fail to allocate.
std::size_t affordableHelperCount(std::size_t wanted) {
    constexpr double otherThreads = 2;  // the host, and the spare trial
    const double stacks =
        platform::addressSpaceLeft() / 2 / std::max(1.0, platform::threadStackBytes());
    return static_cast<std::size_t>(
        std::clamp(stacks - otherThreads, 0.0, static_cast<double>(wanted)));
}

/// OpenMP ends the process if it cannot have a thread, so they are tried out first. When there are
/// too few, half are left to the rest of the program.
std::size_t obtainableThreadCount(std::size_t wanted) {
#ifdef KMP_VERSION_MAJOR
    // The C library keeps the trials' stacks for OpenMP's threads. LLVM's runtime adds a little to
    // the size of each, which must still fit.
    static const std::size_t usualStack = kmp_get_stacksize_s();
    kmp_set_stacksize_s(usualStack - usualStack / 32);
#endif
    std::atomic<int> isTrying = 1;
    std::vector<std::jthread> trials;
    try {
        while (trials.size() <= wanted)
            trials.emplace_back([&] { platform::waitWhile(isTrying, 1); });
    } catch (const std::exception&) {
        wanted = trials.size() / 2;
    }
    isTrying = 0;
    platform::wakeWaiters(isTrying);
    return wanted;
}

}  // namespace

Team::Team(std::size_t size) : shares_(size) {
    const std::size_t helperCount = affordableHelperCount(size - 1);
    if (helperCount == 0) {
        helpers_ = Helpers::Dismissed;
        return;
    }
    const platform::HeldSignals inherited;  // helpers must not receive signals
    const std::future<void> assembled = assembly_.get_future();
    try {
        host_ = std::thread(&Team::host, this, helperCount);
        // The host spins until its helpers run, and one of them may need the leader's core for
        // that.
        assembled.wait_for(longestAssembly);
    } catch (const std::system_error&) {
        helpers_ = Helpers::Dismissed;
    }
}

Team::~Team() {
    helpers_ = Helpers::Dismissed;
    platform::wakeWaiters(helpers_);
    dismissal_.set_value();
    if (host_.joinable()) host_.join();
}

Team::Membership Team::ownMembership() {
    return threadMembership;
}

/// The host only sleeps. It stands in the leader's place, should OMP_PROC_BIND bind the others.
void Team::host(std::size_t helperCount) {
    [[maybe_unused]] const auto members = static_cast<int>(1 + obtainableThreadCount(helperCount));
    std::atomic<int> departures = 0;
#pragma omp parallel num_threads(members)
    if (const int index = omp_get_thread_num(); index == 0) {
        assembly_.set_value();
        dismissed_.wait();
    } else {
        help(static_cast<std::size_t>(index));
        ++departures;
    }
    departures.load();  // the thread sanitizer cannot see the barrier that ends the region
}

void Team::help(std::size_t index) {
    threadMembership = {this, index};
    while (awaitLoop(shares_[index])) work(index);
}

/// False once the helpers are dismissed.
bool Team::awaitLoop(const Share& own) {
    for (auto since = Clock::now(); !hasTasks(own.tasks.load(std::memory_order_relaxed));) {
        Helpers state = helpers_;
        if (state == Helpers::Dismissed) return false;
        if (const auto now = Clock::now(); now - since < helperSpin) {
            thread_local YieldBackoff backoff;
            if (const auto nap = backoff.offerCore(now); nap.count() > 0) dismissed_.wait_for(nap);
            relax();
        } else if (helpers_.compare_exchange_strong(state, Helpers::SomeAsleep)) {
            if (!hasTasks(own.tasks)) platform::waitWhile(helpers_, Helpers::SomeAsleep);
            since = Clock::now();
        }
    }
    return true;
}

void Team::work(std::size_t index) {
    std::uint32_t done = 0;
    for (std::size_t turn = 0; turn < size(); ++turn) {
        Share& share = shares_[(index + turn) % size()];
        for (std::uint64_t tasks = share.tasks; hasTasks(tasks);) {
            // Only a claim shows that the loop is still running, and its task still there.
            if (!share.tasks.compare_exchange_weak(tasks, tasks + 1)) continue;
            try {
                if (!hasFailed_) (*share.task)(static_cast<std::uint32_t>(tasks));
            } catch (...) {
                if (!hasFailed_.exchange(true)) failure_ = std::current_exception();
            }
            ++done;
            ++tasks;
        }
    }
    if (done > 0 && unfinished_.fetch_sub(done) == done && isLeaderAsleep_)
        platform::wakeWaiters(unfinished_);
}

void Team::run(std::size_t count, const Task& task) {
    unfinished_.store(static_cast<std::uint32_t>(count), std::memory_order_relaxed);
    const std::size_t members = std::min(count, size());
    for (std::size_t index = members; index-- > 0;) {
        shares_[index].task = &task;
        shares_[index].tasks =
            std::uint64_t{count * (index + 1) / members} << 32U | count * index / members;
    }
    if (helpers_ == Helpers::SomeAsleep) {
        helpers_ = Helpers::Awake;
        platform::wakeWaiters(helpers_);
    }
    threadMembership = {this, 0};
    work(0);
    threadMembership = {};
    awaitHelpers();
    if (!hasFailed_) return;
    hasFailed_ = false;
    std::rethrow_exception(std::exchange(failure_, {}));
}

void Team::awaitHelpers() {
    if (unfinished_ == 0) return;
    for (const auto end = Clock::now() + leaderSpin; Clock::now() < end; relax()) {
        if (unfinished_ == 0) return;
    }
    // The leader sleeps, so that its free core lets the scheduler bring a displaced helper over.
    isLeaderAsleep_ = true;
    for (std::uint32_t left = 0; (left = unfinished_) != 0;) platform::waitWhile(unfinished_, left);
    isLeaderAsleep_ = false;
}

}  // namespace strata
