#pragma once

#include <QObject>
#include <optional>

#include "core/scene/camera.h"
#include "ui/workspace/jobs/layout_control.h"

namespace strata {

/// Moves vertices and balls as a person drags them. A running layout goes on around them.
class Dragger : public QObject {
    Q_OBJECT

public:
    Dragger(DocumentModel& document, LayoutControl& layouts, Activity& activity);

    /// `grabbed` is the one of the `nodes` that is under the pointer.
    void begin(Selection nodes, Vertex grabbed);
    /// By this much from where they were at the start.
    void moveBy(const Vector3& offset);
    void end();

private:
    struct Drag {
        Selection nodes;
        Vertex grabbed = 0;
        Vector3 origin{};
        std::shared_ptr<const Hierarchy> hierarchy;
        bool keepsLayoutRunning = false;
    };

    void submit(bool isLast);
    void abandon();

    DocumentModel& document_;
    LayoutControl& layouts_;
    std::shared_ptr<const Drag> drag_;
    Vector3 offset_{};
    Worker mover_;
};

}  // namespace strata
