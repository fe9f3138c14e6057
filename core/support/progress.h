#pragma once

#include <atomic>
#include <functional>
#include <string_view>
#include <utility>

#include "core/support/error.h"

namespace strata {

/// Reports the progress of long work to whoever waits for it, and lets them cancel it.
class Progress {
public:
    /// Called on the working thread with the stage's name and its finished share, from 0 to 1.
    using Listener = std::function<void(std::string_view stage, double share)>;
    /// Called on the working thread with something that a person should know about the result.
    using NoteListener = std::function<void(std::string_view note)>;

    Progress() = default;
    explicit Progress(Listener listener, NoteListener noteListener = {})
        : listener_(std::move(listener)), noteListener_(std::move(noteListener)) {}
    /// For a part of `whole`'s work, whose notes go elsewhere.
    Progress(const Progress& whole, NoteListener noteListener)
        : listener_(whole.listener_), noteListener_(std::move(noteListener)), whole_(&whole) {}

    /// For the thread that leads the work. Also a checkpoint.
    void report(std::string_view stage, double share) const {
        checkpoint();
        if (listener_) listener_(stage, share);
    }

    /// For the thread that leads the work. An empty text is passed over.
    void note(std::string_view text) const {
        if (noteListener_ && !text.empty()) noteListener_(text);
    }

    /// Throws Cancelled once cancel() was called. Cheap, and safe on any thread.
    void checkpoint() const {
        if (isCancelled()) throw Cancelled();
    }

    /// Safe on any thread and in a signal handler.
    void cancel() noexcept { cancelled_.store(true, std::memory_order_relaxed); }
    bool isCancelled() const noexcept {
        return cancelled_.load(std::memory_order_relaxed) ||
               (whole_ != nullptr && whole_->isCancelled());
    }

private:
    Listener listener_;
    NoteListener noteListener_;
    const Progress* whole_ = nullptr;
    std::atomic<bool> cancelled_ = false;
};

}  // namespace strata
