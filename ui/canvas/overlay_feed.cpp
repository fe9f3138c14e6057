#include "ui/canvas/overlay_feed.h"

namespace strata {

OverlayFeed::OverlayFeed(Painter painter) : painter_(painter) {
    connect(&worker_, &Worker::failed, this, &OverlayFeed::failed);
}

void OverlayFeed::want(Request request) {
    const bool lacksMovingMarks = request.base && request.base->request.moves;
    if (!lacksMovingMarks) {
        request.moves = nullptr;
    } else if (!request.moves || request.moves->moving != request.base->request.moves->moving) {
        // The frame's moves are over, and their last overlay serves until the next base frame
        // comes.
        return;
    }
    if (request == wanted_) return;
    wanted_ = request;
    if (!request.base || (!lacksMovingMarks && request.hover == Hover{})) {
        worker_.cancel();
        return receive(request, nullptr);
    }
    worker_.replaceWaiting([this, request](JobContext& job) {
        const auto overlay = std::make_shared<const Frame>(
            request.moves
                ? frameOfMoves(*request.base, request.moves, job.progress())
                : frameOfHover(request.base->request, request.hover, painter_, job.progress()));
        job.post([this, request, overlay] { receive(request, overlay); });
    });
}

void OverlayFeed::receive(const Request& request, std::shared_ptr<const Frame> overlay) {
    served_ = request;
    newest_ = std::move(overlay);
    emit arrived();
}

}  // namespace strata
