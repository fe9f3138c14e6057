#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <future>
#include <thread>
#include <vector>

namespace strata {

/// The OpenMP threads that help one thread, the leader, with its loops.
///
/// A parallel region for each loop would wait at its end for every thread, even for one that
/// another program kept from beginning. So one region lasts as long as the team, and the leader
/// posts loops to it. A loop ends when its tasks are done, whoever did them.
class Team {
public:
    using Task = std::function<void(std::size_t)>;

    /// `size` counts the leader. If the system refuses threads, fewer do the work.
    explicit Team(std::size_t size);
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;
    ~Team();

    std::size_t size() const { return shares_.size(); }

    /// Calls task(i) for each i in [0, count), which is below 2^32. For the leader alone.
    void run(std::size_t count, const Task& task);

    /// The team for which the calling thread is working, and its number there. The leader is 0.
    struct Membership {
        const Team* team = nullptr;
        std::size_t index = 0;
    };
    static Membership ownMembership();

private:
    static constexpr std::size_t cacheLine = 64;

    /// The tasks that one thread takes first, and that nobody has begun.
    struct alignas(cacheLine) Share {
        std::atomic<std::uint64_t> tasks = 0;  ///< The next in the low half, the end in the high.
        const Task* task = nullptr;
    };

    enum class Helpers : int { Awake, SomeAsleep, Dismissed };

    void host(std::size_t helperCount);
    void help(std::size_t index);
    bool awaitLoop(const Share& own);
    void work(std::size_t index);
    void awaitHelpers();

    std::vector<Share> shares_;
    alignas(cacheLine) std::atomic<std::uint32_t> unfinished_ = 0;
    alignas(cacheLine) std::atomic<Helpers> helpers_ = Helpers::Awake;
    std::atomic<bool> isLeaderAsleep_ = false;
    std::atomic<bool> hasFailed_ = false;
    std::exception_ptr failure_;
    std::promise<void> assembly_;
    std::promise<void> dismissal_;
    std::shared_future<void> dismissed_ = dismissal_.get_future();
    std::thread host_;
};

}  // namespace strata
