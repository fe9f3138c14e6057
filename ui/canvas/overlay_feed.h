#pragma once

#include "ui/canvas/frame.h"
#include "ui/workspace/jobs/worker.h"

namespace strata {

/// Makes, in the background, what lies over a frame and changes more often than it: the marks that
/// are moving, or else the hover.
class OverlayFeed : public QObject {
    Q_OBJECT

public:
    struct Request {
        std::shared_ptr<const Frame> base;
        std::shared_ptr<const Moves> moves{};
        Hover hover{};

        bool operator==(const Request&) const = default;
    };

    explicit OverlayFeed(Painter painter);

    void want(Request request);

    /// Null if there is nothing to lay over.
    const std::shared_ptr<const Frame>& newest() const { return newest_; }
    /// What that was made for.
    const Request& served() const { return served_; }
    bool isUpToDate() const { return served_ == wanted_; }

signals:
    void arrived();
    void failed(const QString& message);

private:
    void receive(const Request& request, std::shared_ptr<const Frame> overlay);

    Painter painter_;
    Request wanted_;
    Request served_;
    std::shared_ptr<const Frame> newest_;
    Worker worker_;
};

}  // namespace strata
