#include "ui/workspace/jobs/worker.h"

#include <utility>

#include "core/platform/process.h"

namespace strata {

JobContext::JobContext(Worker& worker, Work job)
    : worker_(worker),
      job_(std::move(job)),
      progress_(
          [this](std::string_view stage, double share) {
              if (sinceReport_.seconds() < 0.04) return;
              sinceReport_.restart();
              post([this, text = QString::fromUtf8(stage.data(), std::ssize(stage)), share] {
                  emit worker_.progressed(text, share);
              });
          },
          [this](std::string_view note) { notes_.emplace_back(note); }) {}

void JobContext::post(std::function<void()> action) {
    worker_.post([context = self_.lock(), action = std::move(action)] {
        if (!context->progress_.isCancelled()) action();
    });
}

Worker::Worker(Weight weight)
    : thread_([this, weight](const std::stop_token& stop) {
          if (weight == Weight::Heavy) platform::lowerThreadPriority();
          serve(stop);
      }) {
    connect(this, &Worker::posted, this, &Worker::deliverOne, Qt::QueuedConnection);
}

Worker::~Worker() {
    for (const auto& context : live_) context->progress_.cancel();
}

void Worker::append(Work job) {
    const auto context = std::make_shared<JobContext>(*this, std::move(job));
    context->self_ = context;
    live_.push_back(context);
    {
        const std::scoped_lock lock(mutex_);
        waiting_.push_back(context);
    }
    wakeUp_.notify_one();
    emit busyChanged();
}

void Worker::dropWaiting() {
    const std::scoped_lock lock(mutex_);
    for (const auto& context : std::exchange(waiting_, {})) std::erase(live_, context);
}

void Worker::replaceWaiting(Work job) {
    dropWaiting();
    append(std::move(job));
}

void Worker::replace(Work job) {
    for (const auto& context : std::exchange(live_, {})) context->progress_.cancel();
    replaceWaiting(std::move(job));
}

void Worker::cancel() {
    if (!isBusy()) return;
    for (const auto& context : std::exchange(live_, {})) context->progress_.cancel();
    emit busyChanged();
}

void Worker::post(std::function<void()> action) {
    {
        const std::scoped_lock lock(mutex_);
        actions_.push_back(std::move(action));
    }
    emit posted(QPrivateSignal());
}

void Worker::deliverOne() {
    std::unique_lock lock(mutex_);
    const std::function<void()> action = std::move(actions_.front());
    actions_.pop_front();
    lock.unlock();
    action();
}

void Worker::retire(const std::shared_ptr<JobContext>& context) {
    if (std::erase(live_, context) > 0 && !isBusy()) emit busyChanged();
}

void Worker::serve(const std::stop_token& stop) {
    while (true) {
        std::shared_ptr<JobContext> context;
        {
            std::unique_lock lock(mutex_);
            if (!wakeUp_.wait(lock, stop, [this] { return !waiting_.empty(); })) return;
            context = std::move(waiting_.front());
            waiting_.pop_front();
        }
        try {
            context->progress().checkpoint();
            // What the job captured may be large, so it is freed here and not on the GUI thread.
            std::exchange(context->job_, nullptr)(*context);
        } catch (const Cancelled&) {  // whoever cancelled knows already
        } catch (const std::exception& failure) {
            context->post([this, message = QString::fromStdString(describe(failure))] {
                emit failed(message);
            });
        }
        context->post([this, context] { retire(context); });
    }
}

}  // namespace strata
