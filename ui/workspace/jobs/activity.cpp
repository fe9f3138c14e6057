#include "ui/workspace/jobs/activity.h"

#include <algorithm>

namespace strata {

void Activity::watch(Worker& worker, Kind kind) {
    std::erase_if(workers_, [](const auto& entry) { return entry.first.isNull(); });
    workers_.emplace_back(&worker, kind);
    connect(&worker, &Worker::failed, this, &Activity::failed);
    if (kind == Kind::Upkeep) return;
    connect(&worker, &Worker::busyChanged, this, &Activity::busyChanged);
    connect(&worker, &Worker::progressed, this, &Activity::progressed);
}

bool Activity::isBusy() const {
    return std::ranges::any_of(
        workers_, [](const auto& entry) { return entry.first && entry.first->isBusy(); });
}

bool Activity::hasTasks() const {
    return std::ranges::any_of(workers_, [](const auto& entry) {
        return entry.first && entry.first->isBusy() && entry.second == Kind::Task;
    });
}

void Activity::cancel() {
    if (!hasTasks()) return;
    for (const auto& [worker, kind] : workers_) {
        if (worker && kind == Kind::Task) worker->cancel();
    }
    emit reported(tr("Cancelled"));
}

}  // namespace strata
