#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

namespace strata {

/// One thread's place in a team that works through many short phases in step. That is far cheaper
/// than a parallel loop for each phase.
class Teammate {
public:
    Teammate(std::size_t index, std::size_t teamSize, std::atomic<std::size_t>& arrivals)
        : index_(index), teamSize_(teamSize), arrivals_(arrivals) {}

    std::size_t index() const { return index_; }
    std::size_t teamSize() const { return teamSize_; }

    /// Returns when the whole team has called it.
    void waitForTeam();

private:
    std::size_t index_;
    std::size_t teamSize_;
    std::atomic<std::size_t>& arrivals_;
    std::size_t awaited_ = 0;
};

/// Calls `work` on up to `mostThreads` threads at once. It must not throw, and its result must not
/// depend on the size of the team.
void runTeam(std::size_t mostThreads, const std::function<void(Teammate&)>& work);

}  // namespace strata
