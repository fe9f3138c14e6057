#pragma once

#include <QObject>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "core/support/progress.h"
#include "core/support/stopwatch.h"

namespace strata {

class Worker;

/// What a job has of its worker. Use it on the worker's thread.
class JobContext {
public:
    using Work = std::function<void(JobContext&)>;
    JobContext(Worker& worker, Work job);

    const Progress& progress() const { return progress_; }
    /// What the work has told its Progress so far.
    const std::vector<std::string>& notes() const { return notes_; }

    /// Runs `action` on the GUI thread, unless the job is cancelled before then. This is the one
    /// way in which results reach the window, so the two threads share nothing that changes.
    void post(std::function<void()> action);

private:
    friend class Worker;

    Worker& worker_;
    Work job_;
    std::vector<std::string> notes_;
    Progress progress_;
    Stopwatch sinceReport_;
    std::weak_ptr<JobContext> self_;
};

/// A thread that runs one job at a time in the background.
class Worker : public QObject {
    Q_OBJECT

public:
    using Work = JobContext::Work;

    /// Heavy work gives way to the window's own threads when the cores are all busy.
    enum class Weight { Light, Heavy };

    explicit Worker(Weight weight = Weight::Light);
    /// Cancels, and waits for the running job to notice.
    ~Worker() override;

    /// Runs `job` after all that are waiting.
    void append(Work job);
    /// Runs `job` in place of any that are waiting, and lets the running one finish.
    void replaceWaiting(Work job);
    /// Runs `job` next, and cancels the running one.
    void replace(Work job);
    /// Returns at once. Nothing more is heard from the cancelled jobs.
    void cancel();

    bool isBusy() const { return !live_.empty(); }

signals:
    void busyChanged();
    void progressed(const QString& stage, double share);
    void failed(const QString& message);
    void posted(QPrivateSignal);

private:
    friend class JobContext;

    void post(std::function<void()> action);
    void deliverOne();
    void dropWaiting();
    void serve(const std::stop_token& stop);
    void retire(const std::shared_ptr<JobContext>& context);

    /// Not yet done or cancelled. GUI thread only.
    std::vector<std::shared_ptr<JobContext>> live_;
    std::mutex mutex_;
    std::condition_variable_any wakeUp_;
    std::deque<std::shared_ptr<JobContext>> waiting_;  ///< Guarded by the mutex.
    /// Guarded by the mutex too. Qt's own queue would do, but the thread sanitizer cannot see into
    /// it.
    std::deque<std::function<void()>> actions_;
    std::jthread thread_;
};

}  // namespace strata
