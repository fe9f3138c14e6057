#include "ui/canvas/frame_feed.h"

namespace strata {
namespace {

constexpr int restMilliseconds = 50;
constexpr double secondsForThinned = 0.04;

/// Whether the picture of one shot can be moved and stretched into that of the other.
bool isSameSubject(const Shot& a, const Shot& b) {
    return a.scene->snapshot().levels == b.scene->snapshot().levels &&
           a.view.camera.yaw == b.view.camera.yaw && a.view.camera.pitch == b.view.camera.pitch;
}

}  // namespace

FrameFeed::FrameFeed() {
    restTimer_.setSingleShot(true);
    connect(&restTimer_, &QTimer::timeout, this, &FrameFeed::rest);
    connect(&worker_, &Worker::failed, this, &FrameFeed::failed);
    connect(&worker_, &Worker::busyChanged, this, [this] {
        if (!worker_.isBusy() && wanted_.scene && started_ != wanted_) start(true);
    });
}

void FrameFeed::want(Shot shot) {
    if (shot == wanted_) return;
    wanted_ = std::move(shot);
    if (!wanted_.scene) {
        newest_ = wide_ = nullptr;
        started_ = {};
        restTimer_.stop();
        return worker_.cancel();
    }
    if (!worker_.isBusy()) start(true);
    restTimer_.start(isThinned_ ? 3 * restMilliseconds : restMilliseconds);
}

void FrameFeed::rest() {
    // A frame of an earlier view is not worth waiting for, unless it is quick.
    const bool isLate = started_ != wanted_ && lastSeconds_ - sinceStart_.seconds() > 0.03 &&
                        newest_ && isSameSubject(newest_->shot, wanted_);
    if (worker_.isBusy() && !isLate) return restTimer_.start(restMilliseconds);
    if (!isUpToDate() && (worker_.isBusy() || isThinned_)) start(false);
}

void FrameFeed::start(bool mayThin) {
    started_ = wanted_;
    isThinned_ =
        mayThin && !(newest_ && isSameSubject(newest_->shot, wanted_) && newest_->isComplete);
    sinceStart_.restart();
    worker_.replace([this, shot = wanted_,
                     budget = isThinned_ ? budget_ : HUGE_VAL](JobContext& job) {
        const Stopwatch watch;
        const auto frame = std::make_shared<const Frame>(maker_.make(shot, budget, job.progress()));
        job.post(
            [this, frame, budget, seconds = watch.seconds()] { receive(frame, budget, seconds); });
    });
}

void FrameFeed::receive(const std::shared_ptr<const Frame>& frame, double budget, double seconds) {
    lastSeconds_ = seconds;
    if (std::isfinite(budget) && (!frame->isComplete || seconds > secondsForThinned))
        budget_ = std::clamp(budget * std::sqrt(secondsForThinned / seconds), 60'000.0, 5e6);
    newest_ = frame;
    if (!wide_ || !isSameSubject(wide_->shot, frame->shot) ||
        wide_->shot.scene->theme() != frame->shot.scene->theme() ||
        frame->shot.view.camera.zoom <= wide_->shot.view.camera.zoom)
        wide_ = frame;
    emit arrived();
}

}  // namespace strata
