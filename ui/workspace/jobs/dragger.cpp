#include "ui/workspace/jobs/dragger.h"

#include <utility>

#include "core/layout/moving.h"

namespace strata {

Dragger::Dragger(DocumentModel& document, LayoutControl& layouts, Activity& activity)
    : document_(document), layouts_(layouts) {
    activity.watch(mover_, Activity::Kind::Upkeep);
    connect(&document, &DocumentModel::graphChanged, this, &Dragger::abandon);
    connect(&document, &DocumentModel::aboutToTravel, this, &Dragger::abandon);
}

void Dragger::abandon() {
    drag_.reset();
    mover_.cancel();
}

void Dragger::begin(Selection nodes, Vertex grabbed) {
    const Snapshot& snapshot = document_.snapshot();
    if (!snapshot.isComplete() || nodes.empty()) return;
    document_.beginEdit(tr("Move"));
    const Vector3 origin = inSpace(snapshot.levels[nodes.level]->centres[grabbed]);
    drag_ = std::make_shared<const Drag>(
        Drag{std::move(nodes), grabbed, origin, snapshot.hierarchy, layouts_.isRunning()});
    offset_ = {};
}

void Dragger::moveBy(const Vector3& offset) {
    offset_ = offset;
    submit(false);
}

void Dragger::end() {
    submit(true);
    drag_.reset();
}

void Dragger::submit(bool isLast) {
    if (!drag_ || document_.snapshot().hierarchy != drag_->hierarchy ||
        !document_.snapshot().isComplete())
        return;
    mover_.replaceWaiting([this, isLast, drag = drag_, offset = offset_,
                           snapshot = document_.snapshot()](JobContext& job) {
        const ConstPoint now = snapshot.levels[drag->nodes.level]->centres[drag->grabbed];
        std::vector<double> step(now.size());
        for (std::size_t axis = 0; axis < std::min<std::size_t>(3, step.size()); ++axis)
            step[axis] = drag->origin[axis] + offset[axis] - now[axis];
        const std::vector<Vertex> held = drag->keepsLayoutRunning && !isLast
                                             ? verticesIn(*snapshot.hierarchy, drag->nodes)
                                             : std::vector<Vertex>();
        job.post([this, isLast, drag, held,
                  result = moved(snapshot, drag->nodes.level, drag->nodes.nodes, step)] {
            document_.setSnapshot(result, DocumentModel::Arrival::AtOnce);
            if (drag->keepsLayoutRunning) return layouts_.resume(held);
            if (isLast) document_.finishLayout();
        });
    });
}

}  // namespace strata
