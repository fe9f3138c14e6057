#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>

#include "core/support/progress.h"

namespace strata {

/// Lets the GUI thread hold a worker at its breaks, and pass it through them one at a time.
class Gate {
public:
    void setClosed(bool isClosed) {
        const std::scoped_lock lock(mutex_);
        isClosed_ = isClosed;
        passes_ = 0;
        changed_.notify_all();
    }

    void letOneThrough() {
        const std::scoped_lock lock(mutex_);
        ++passes_;
        changed_.notify_all();
    }

    /// For the worker. If the gate is closed, it calls beforeWaiting() and waits. Throws Cancelled.
    void pass(const Progress& progress, const std::function<void()>& beforeWaiting) {
        std::unique_lock lock(mutex_);
        if (!isClosed_) return;
        lock.unlock();
        beforeWaiting();
        lock.lock();
        // Cancelling does not signal the condition variable, so poll.
        while (!changed_.wait_for(lock, std::chrono::milliseconds(20),
                                  [this] { return !isClosed_ || passes_ > 0; }))
            progress.checkpoint();
        progress.checkpoint();
        if (isClosed_) --passes_;
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    bool isClosed_ = false;
    int passes_ = 0;
};

}  // namespace strata
