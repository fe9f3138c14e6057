#include "ui/workspace/jobs/dragger.h"

#include "core/layout/forces/elastic_region.h"
#include "core/layout/moving.h"
#include "core/scene/transitions.h"

namespace strata {

/// Only the worker may call step(). The public members are constant, so any thread may read them.
class Dragger::Drag {
public:
    const Snapshot start;
    const ElasticRegion::Grip grip;
    const bool keepsLayoutRunning;

    Drag(Snapshot snapshot, ElasticRegion::Grip held, bool isRunning)
        : start(std::move(snapshot)), grip(std::move(held)), keepsLayoutRunning(isRunning) {}

    /// The moves after one more frame, and whether they are at rest. The last step iterates until
    /// they are.
    std::pair<Moves, bool> step(const Vector3& offset, bool isLast) {
        constexpr int mostLastFrames = 100;
        if (!elastic_) {
            elastic_.emplace(start, grip);
            moving_ =
                std::make_shared<const MovingNodes>(start.hierarchy, grip.level, elastic_->nodes());
        }
        const ConstPoint inLayout = std::span(offset).first(start.dimension());
        bool isAtRest = elastic_->advance(inLayout);
        for (int frame = 0; isLast && !isAtRest && frame < mostLastFrames; ++frame)
            isAtRest = elastic_->advance(inLayout);
        return {{moving_, elastic_->centres(), isLast}, isAtRest};
    }

private:
    std::optional<ElasticRegion> elastic_;
    std::shared_ptr<const MovingNodes> moving_;
};

Dragger::Dragger(DocumentModel& document, Viewpoint& viewpoint, LayoutControl& layouts,
                 Activity& activity)
    : document_(document), viewpoint_(viewpoint), layouts_(layouts) {
    activity.watch(mover_, Activity::Kind::Upkeep);
    frameTimer_.setSingleShot(true);
    frameTimer_.setTimerType(Qt::PreciseTimer);
    connect(&frameTimer_, &QTimer::timeout, this, &Dragger::stepIfDue);
    connect(&mover_, &Worker::busyChanged, this, &Dragger::stepIfDue);
    connect(&mover_, &Worker::failed, this, &Dragger::abandon);
    connect(&document, &DocumentModel::graphChanged, this, &Dragger::abandon);
    connect(&document, &DocumentModel::aboutToUndoOrRedo, this, &Dragger::abandon);
}

void Dragger::abandon() {
    if (!drag_ && !mover_.isBusy()) return;
    drag_.reset();
    mover_.cancel();
    viewpoint_.setMoves(nullptr);
}

void Dragger::begin(Selection nodes, Vertex grabbed) {
    if (!document_.snapshot().isComplete() || document_.snapshot().dimension() > 3 || nodes.empty())
        return;
    document_.beginEdit(tr("Move"));
    if (layouts_.isLive()) layouts_.stop();
    drag_ = std::make_shared<Drag>(
        document_.snapshot(),
        ElasticRegion::Grip{nodes.level, std::move(nodes.nodes), grabbed, !layouts_.isLive(),
                            document_.state().request.pins},
        layouts_.isRunning());
    offset_ = {};
    sinceCommit_.restart();
}

void Dragger::moveBy(const Vector3& offset) {
    offset_ = offset;
    isAtRest_ = false;
    stepIfDue();
}

void Dragger::end() {
    if (drag_) step(true);
    drag_.reset();
}

void Dragger::stepIfDue() {
    if (drag_ && !isAtRest_ && !mover_.isBusy() && !frameTimer_.isActive()) step(false);
}

void Dragger::step(bool isLast) {
    constexpr int frameMilliseconds = 16;
    constexpr double secondsBetweenCommits = 0.15;
    // Up to this size the labels and the regions keep up too.
    constexpr Vertex mostForCommits = 1000;
    const Snapshot& now = document_.snapshot();
    if (now.hierarchy != drag_->start.hierarchy || !now.isComplete() ||
        now.dimension() != drag_->start.dimension())
        return abandon();
    const bool commits =
        isLast || (sinceCommit_.seconds() > secondsBetweenCommits &&
                   (drag_->keepsLayoutRunning || now.positions().rows() <= mostForCommits));
    if (commits) sinceCommit_.restart();
    const bool commitsAtRest = !drag_->grip.isRigid && now.positions().rows() <= mostInMotion;
    isAtRest_ = true;  // until the step or the pointer says otherwise
    frameTimer_.start(frameMilliseconds);
    mover_.append([this, isLast, commits, commitsAtRest, drag = drag_, offset = offset_,
                   now](JobContext& job) {
        auto [found, isAtRest] = drag->step(offset, isLast);
        const auto moves = std::make_shared<const Moves>(std::move(found));
        const Snapshot result =
            commits || (commitsAtRest && isAtRest)
                ? withCentres(now, drag->grip.level, moves->moving->nodes(), moves->centres)
                : Snapshot{};
        job.post([this, isLast, drag, moves, result, rests = isAtRest] {
            isAtRest_ = isAtRest_ && (rests || isLast);
            viewpoint_.setMoves(moves);
            if (result.hierarchy) commit(*drag, result, isLast);
        });
    });
}

void Dragger::commit(const Drag& drag, Snapshot snapshot, bool isLast) {
    if (snapshot.hierarchy != document_.snapshot().hierarchy) return viewpoint_.setMoves(nullptr);
    document_.setSnapshot(std::move(snapshot), DocumentModel::Arrival::AtOnce);
    if (drag.keepsLayoutRunning) {
        return layouts_.resume(
            isLast ? std::vector<Vertex>()
                   : verticesIn(*drag.start.hierarchy, {drag.grip.level, drag.grip.held}));
    }
    if (!isLast) return;
    document_.finishLayout();
    if (drag.grip.level == 0) layouts_.letForcesAct();
}

}  // namespace strata
