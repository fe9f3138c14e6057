#pragma once

#include <QTimer>

#include "ui/canvas/frame.h"
#include "ui/workspace/jobs/worker.h"

namespace strata {

/// Makes frames in the background, always of the newest request that is wanted.
///
/// In a pan or a zoom the canvas can move the last frame meanwhile, so each frame has full detail,
/// however long it takes. When the vertices move or the view turns, the CPU's pixels cannot follow,
/// so those frames are thinned to arrive in time, and a full one comes at rest. OpenGL's marks do
/// follow, so they are never thinned, and only refreshed now and then.
class FrameFeed : public QObject {
    Q_OBJECT

public:
    explicit FrameFeed(Painter painter);

    /// A request without a scene drops all frames. If the view is on its way to a `destination`,
    /// that frame is made first, so that it is there on arrival.
    void want(FrameRequest request, const View& destination);

    /// The view has not come to rest yet, for it was only just painted.
    void postponeRest();

    /// Either may be null. The wide one shows most of the layout, to fill the newest one's margins.
    const std::shared_ptr<const Frame>& newest() const { return newest_; }
    const std::shared_ptr<const Frame>& wide() const { return wide_; }
    bool isUpToDate() const {
        return newest_ && newest_->isComplete && newest_->request == wanted_;
    }

    /// How many frames it has begun.
    std::size_t startCount() const { return startCount_; }

signals:
    void arrived();
    void failed(const QString& message);

private:
    bool isDue() const;
    void start(bool mayThin);
    void receive(const std::shared_ptr<const Frame>& frame, double budget, double seconds);
    void show(const std::shared_ptr<const Frame>& frame);
    void rest();

    Painter painter_;
    FrameRequest wanted_;
    FrameRequest destination_;
    FrameRequest started_;
    bool isThinned_ = false;
    std::shared_ptr<const Frame> newest_;
    std::shared_ptr<const Frame> wide_;
    std::shared_ptr<const Frame> ahead_;
    double budget_ = 150'000;  ///< The marks that fit a frame here, learnt as frames go by.
    double lastSeconds_ = 0;
    std::size_t startCount_ = 0;
    std::size_t changes_ = 0;  ///< Of the wanted request, since the last start.
    Stopwatch sinceFirstChange_;
    Stopwatch sinceStart_;
    QTimer restTimer_;
    FrameMaker maker_{painter_};
    Worker worker_{Worker::Weight::Heavy};
};

}  // namespace strata
