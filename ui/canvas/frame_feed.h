#pragma once

#include <QTimer>

#include "ui/canvas/frame.h"
#include "ui/workspace/jobs/worker.h"

namespace strata {

/// Makes frames in the background, always of the newest shot that is wanted.
///
/// In a pan or a zoom the canvas can move the last frame meanwhile, so each frame has full detail,
/// however long it takes. When the vertices move or the view turns it cannot, so those frames are
/// thinned to arrive in time, and a full one follows.
class FrameFeed : public QObject {
    Q_OBJECT

public:
    FrameFeed();

    /// A shot without a scene drops all frames. If the view is on its way to a `destination`, that
    /// frame is made first, so that it is there on arrival.
    void want(Shot shot, const View& destination);

    /// Either may be null. The wide one shows most of the layout, to fill the newest one's margins.
    const std::shared_ptr<const Frame>& newest() const { return newest_; }
    const std::shared_ptr<const Frame>& wide() const { return wide_; }
    bool isUpToDate() const { return newest_ && newest_->isComplete && newest_->shot == wanted_; }

signals:
    void arrived();
    void failed(const QString& message);

private:
    void start(bool mayThin);
    void receive(const std::shared_ptr<const Frame>& frame, double budget, double seconds);
    void show(const std::shared_ptr<const Frame>& frame);
    void rest();

    Shot wanted_;
    Shot destination_;
    Shot started_;
    bool isThinned_ = false;
    std::shared_ptr<const Frame> newest_;
    std::shared_ptr<const Frame> wide_;
    std::shared_ptr<const Frame> ahead_;
    double budget_ = 150'000;  ///< The marks that fit a frame here, learnt as frames go by.
    double lastSeconds_ = 0;
    Stopwatch sinceStart_;
    QTimer restTimer_;
    FrameMaker maker_;
    Worker worker_{Worker::Weight::Heavy};
};

}  // namespace strata
