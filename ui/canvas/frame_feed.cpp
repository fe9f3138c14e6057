#include "ui/canvas/frame_feed.h"

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr int restMilliseconds = 50;
constexpr double secondsForThinned = 0.025;

/// Whether they differ in nothing but the camera and the nodes' positions.
bool differOnlyByMotion(const FrameRequest& a, const FrameRequest& b) {
    return canFollow(a, b) && &a.scene->look() == &b.scene->look() &&
           &a.scene->highlight() == &b.scene->highlight() && a.view.level == b.view.level &&
           a.view.size == b.view.size && a.pixelRatio == b.pixelRatio;
}

/// Whether the picture of the destination, moved and stretched, would already fill much of the
/// view.
bool isNearlyAt(const FrameRequest& request, const View& destination) {
    const double ratio = request.view.camera.zoom / destination.camera.zoom;
    const Vec2 middle = destination.size.middle();
    return ratio > 0.4 && ratio < 2 &&
           (request.carry(middle, destination) - middle).length() <
               destination.size.shortSide() / 2;
}

}  // namespace

FrameFeed::FrameFeed(Painter painter) : painter_(painter) {
    restTimer_.setSingleShot(true);
    connect(&restTimer_, &QTimer::timeout, this, &FrameFeed::rest);
    connect(&worker_, &Worker::failed, this, &FrameFeed::failed);
    connect(&worker_, &Worker::busyChanged, this, [this] {
        if (!worker_.isBusy() && wanted_.scene && started_ != wanted_ && isDue()) start(true);
    });
}

void FrameFeed::want(FrameRequest request, const View& destination) {
    if (isNearlyAt(request, destination)) request.view = destination;
    // A frame depends on which nodes move, and not on where they are.
    if (painter_ == Painter::OpenGl) request.moves = nullptr;
    if (request.moves && wanted_.moves && request.moves->moving == wanted_.moves->moving)
        request.moves = wanted_.moves;
    if (request == wanted_) return;
    if (changes_++ == 0) sinceFirstChange_.restart();
    wanted_ = std::move(request);
    destination_ = wanted_;
    destination_.view = destination;
    if (ahead_ && ahead_->request != destination_) ahead_.reset();
    if (ahead_ && ahead_->request == wanted_) {
        started_ = wanted_;
        worker_.cancel();
        return show(std::exchange(ahead_, nullptr));
    }
    if (!wanted_.scene) {
        newest_ = wide_ = nullptr;
        started_ = {};
        restTimer_.stop();
        return worker_.cancel();
    }
    if (!worker_.isBusy() && isDue()) start(true);
    restTimer_.start(isThinned_ || painter_ == Painter::OpenGl ? 2 * restMilliseconds
                                                               : restMilliseconds);
}

void FrameFeed::postponeRest() {
    if (restTimer_.isActive()) restTimer_.start();
}

bool FrameFeed::isDue() const {
    constexpr double leastSecondsBetween = 0.25;
    constexpr double mostCpuSecondsPerTurn = 0.0015;
    if (painter_ == Painter::Cpu || !started_.scene || !differOnlyByMotion(started_, wanted_) ||
        (destination_ != wanted_ && !ahead_ && started_ != destination_))
        return true;
    // The marks follow an orbit almost exactly, so new frames get only a small share of the CPU.
    if (started_.scene == wanted_.scene && !isSameSubject(started_, wanted_) &&
        static_cast<double>(changes_) * mostCpuSecondsPerTurn <
            lastSeconds_ * static_cast<double>(threadCount()))
        return false;
    return sinceFirstChange_.seconds() > std::max(leastSecondsBetween, 2 * lastSeconds_);
}

void FrameFeed::rest() {
    // A frame of an earlier view is not worth waiting for, unless it is quick.
    const bool isLate = started_ != wanted_ && lastSeconds_ - sinceStart_.seconds() > 0.03 &&
                        newest_ && isSameSubject(newest_->request, wanted_);
    if (worker_.isBusy() && !isLate) return restTimer_.start(restMilliseconds);
    if (!isUpToDate() && (worker_.isBusy() || isThinned_ || started_ != wanted_)) start(false);
}

void FrameFeed::start(bool mayThin) {
    const bool canBeMoved =
        newest_ && isSameSubject(newest_->request, wanted_) && newest_->isComplete;
    const bool isAhead = canBeMoved && !ahead_ && destination_ != wanted_;
    started_ = isAhead ? destination_ : wanted_;
    isThinned_ = mayThin && !canBeMoved && painter_ == Painter::Cpu;
    ++startCount_;
    changes_ = 0;
    sinceStart_.restart();
    worker_.replace(
        [this, request = started_, budget = isThinned_ ? budget_ : HUGE_VAL](JobContext& job) {
            const Stopwatch watch;
            const auto frame =
                std::make_shared<const Frame>(maker_.make(request, budget, job.progress()));
            job.post([this, frame, budget, seconds = watch.seconds()] {
                receive(frame, budget, seconds);
            });
        });
}

void FrameFeed::receive(const std::shared_ptr<const Frame>& frame, double budget, double seconds) {
    lastSeconds_ = seconds;
    if (std::isfinite(budget) && (!frame->isComplete || seconds > secondsForThinned))
        budget_ = std::clamp(budget * std::sqrt(secondsForThinned / seconds), 40'000.0, 5e6);
    if (frame->request == destination_ && destination_ != wanted_) {
        ahead_ = frame;
    } else {
        show(frame);
    }
}

void FrameFeed::show(const std::shared_ptr<const Frame>& frame) {
    newest_ = frame;
    if (!wide_ || !isSameSubject(wide_->request, frame->request) ||
        wide_->request.scene->theme() != frame->request.scene->theme() ||
        frame->request.view.camera.zoom <= wide_->request.view.camera.zoom)
        wide_ = frame;
    emit arrived();
}

}  // namespace strata
