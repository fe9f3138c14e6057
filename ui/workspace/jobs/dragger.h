#pragma once

#include <QObject>
#include <QTimer>

#include "ui/workspace/jobs/layout_control.h"
#include "ui/workspace/viewpoint.h"

namespace strata {

/// Moves vertices and balls as a person drags them. While the layout is live their surroundings
/// give way, and otherwise a running layout goes on around them.
///
/// The screen gets each step as moves. The document gets the last, and some on the way where that
/// is cheap.
class Dragger : public QObject {
    Q_OBJECT

public:
    Dragger(DocumentModel& document, Viewpoint& viewpoint, LayoutControl& layouts,
            Activity& activity);

    /// `grabbed` is the one of the `nodes` that is under the pointer.
    void begin(Selection nodes, Vertex grabbed);
    /// By this much from where they were at the start.
    void moveBy(const Vector3& offset);
    void end();

    /// Whether anything is still giving way.
    bool isMoving() const { return mover_.isBusy() || frameTimer_.isActive(); }

private:
    class Drag;

    void stepIfDue();
    void step(bool isLast);
    void commit(const Drag& drag, Snapshot snapshot, bool isLast);
    void abandon();

    DocumentModel& document_;
    Viewpoint& viewpoint_;
    LayoutControl& layouts_;
    std::shared_ptr<Drag> drag_;
    Vector3 offset_{};
    bool isAtRest_ = true;
    Stopwatch sinceCommit_;
    QTimer frameTimer_;
    Worker mover_;
};

}  // namespace strata
