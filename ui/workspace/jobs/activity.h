#pragma once

#include <QObject>
#include <QPointer>
#include <vector>

#include "ui/workspace/jobs/worker.h"

namespace strata {

/// The one place where all of a window's background work is reported and cancelled.
class Activity : public QObject {
    Q_OBJECT

public:
    enum class Kind {
        Task,    ///< Something that a person asked for, and can cancel.
        Upkeep,  ///< Keeps the window up to date, and is not cancelled by a person.
    };

    void watch(Worker& worker, Kind kind = Kind::Task);

    bool isBusy() const;
    bool hasTasks() const;
    /// Stops all tasks. What has arrived stays.
    void cancel();

signals:
    void busyChanged();
    void progressed(const QString& stage, double share);
    /// News that needs no action, such as why a layout stopped.
    void reported(const QString& message);
    void failed(const QString& message);
    /// News that is no failure, but should stay in sight.
    void remarked(const QString& note);

private:
    std::vector<std::pair<QPointer<Worker>, Kind>> workers_;
};

}  // namespace strata
