#include "ui/workspace/jobs/scene_feed.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/layout/moving.h"
#include "core/scene/transitions.h"

namespace strata {

SceneFeed::SceneFeed(DocumentModel& document, Viewpoint& viewpoint, const LayoutControl& layouts,
                     const Preferences& preferences, Activity& activity)
    : document_(document), viewpoint_(viewpoint), layouts_(layouts), preferences_(preferences) {
    activity.watch(builder_, Activity::Kind::Upkeep);
    activity.watch(namer_, Activity::Kind::Upkeep);
    activity.watch(tracer_, Activity::Kind::Upkeep);
    connect(&layouts, &LayoutControl::runningChanged, this, &SceneFeed::traceRegions);
    connect(&tracer_, &Worker::busyChanged, this, &SceneFeed::findNames, Qt::QueuedConnection);
    frameTimer_.setSingleShot(true);
    connect(&frameTimer_, &QTimer::timeout, this, &SceneFeed::requestScene);
    connect(&builder_, &Worker::busyChanged, this, [this] {
        if (isStale_ && !builder_.isBusy()) build();
    });
    connect(&builder_, &Worker::failed, this, [this] { isMorphing_ = false; });
    connect(&document, &DocumentModel::replaced, this, &SceneFeed::startOver);
    connect(&document, &DocumentModel::datasetChanged, this, &SceneFeed::renameRegionsLater);
    connect(&document, &DocumentModel::snapshotChanged, this, &SceneFeed::onSnapshot);
    for (const auto signal : {&DocumentModel::styleChanged, &DocumentModel::datasetChanged}) {
        connect(&document, signal, this, [this] {
            isLookStale_ = true;
            isHighlightStale_ =
                isHighlightStale_ || isPair(document_.selection());  // its path follows the time
            requestScene();
        });
    }
    connect(&document, &DocumentModel::selectionChanged, this, [this] {
        isHighlightStale_ = true;
        requestScene();
    });
    connect(&document, &DocumentModel::requestChanged, this, [this] {
        if (std::exchange(highlightedPins_, document_.state().request.pins) == highlightedPins_)
            return;
        isHighlightStale_ = true;
        requestScene();
    });
}

/// On a large graph, finding the names of the regions takes longer than all the rest of a scene. So
/// after a small edit the old names serve until the new ones come.
void SceneFeed::renameRegionsLater() {
    constexpr double fewestVertices = 50'000;
    const Document& state = document_.state();
    namer_.cancel();
    standIn_ = nullptr;
    const std::shared_ptr<const Scene>& scene = viewpoint_.scene();
    const double count = state.dataset.graph->vertexCount();
    if (!scene || !state.snapshot.isComplete() || count < fewestVertices ||
        scene->hierarchy().levelCount() != state.snapshot.hierarchy->levelCount() ||
        std::abs(scene->hierarchy().graph(0).vertexCount() - count) > 0.01 * count)
        return;
    standIn_ = {scene, &scene->look().names()};
}

void SceneFeed::findNames() {
    if (!standIn_ || namer_.isBusy() || tracer_.isBusy()) return;  // the outlines come first
    if (!document_.snapshot().isComplete()) return;
    namer_.replace([this, state = document_.state()](JobContext& job) {
        const Names cached(state.dataset, state.snapshot.hierarchy, state.style, job.progress());
        job.post([this] {
            standIn_ = nullptr;
            isLookStale_ = true;
            requestScene();
        });
    });
}

void SceneFeed::startOver() {
    namer_.cancel();
    standIn_ = nullptr;
    isStale_ = isMorphing_ = false;
    builder_.cancel();
    tracer_.cancel();
    parts_ = {};
    regionShapes_.reset();
    traced_.reset();
    viewpoint_.setScene(nullptr, Viewpoint::Change::Afresh);
}

void SceneFeed::onSnapshot(DocumentModel::Arrival arrival) {
    if (!isMorphing_) sinceFrame_.restart();
    if (layouts_.isRunning()) standIn_ = nullptr;  // the layout may bring other levels
    keepsShape_ = keepsShape_ && arrival == DocumentModel::Arrival::Morphing;
    const Graph& graph = *document_.dataset().graph;
    isMorphing_ = arrival != DocumentModel::Arrival::AtOnce && preferences_.showsMotion() &&
                  graph.vertexCount() > 1 && graph.vertexCount() <= mostInMotion;
    sinceTarget_.restart();
    tracer_.cancel();
    traced_.reset();
    // Through a drag the old regions serve until the new ones come.
    if (isMorphing_ || layouts_.isRunning() || document_.state().lineage != shownLineage_)
        regionShapes_.reset();
    requestScene();
}

void SceneFeed::preview(Selection nodes) {
    if (nodes.empty() && previewed_.empty()) return;
    previewed_ = std::move(nodes);
    isHighlightStale_ = true;
    requestScene();
}

void SceneFeed::requestScene() {
    isStale_ = true;
    if (!builder_.isBusy()) build();
}

/// Closing a fixed share of the gap in each moment stays smooth when the target keeps moving.
double SceneFeed::nextMorphShare() {
    constexpr double morphSeconds = 0.7;
    isMorphing_ = isMorphing_ && sinceTarget_.seconds() < morphSeconds;
    const double seconds = std::clamp(sinceFrame_.seconds(), 0.005, 0.05);
    sinceFrame_.restart();
    return isMorphing_ ? 1 - std::exp(-5.5 * seconds / morphSeconds) : 1;
}

void SceneFeed::build() {
    isStale_ = false;
    const Document& state = document_.state();
    if (!state.snapshot.hierarchy) return startOver();
    // What may be reused is decided here, since a scene can be asked for before onSnapshot() hears
    // of a new snapshot, and one of another graph can arrive after that.
    if (const auto& shown = parts_.shown.hierarchy;
        !state.snapshot.isComplete() ||
        (shown && &shown->graph(0) != &state.snapshot.hierarchy->graph(0)))
        isMorphing_ = false;
    const double share = nextMorphShare();
    using enum Viewpoint::Change;
    const Viewpoint::Change change = state.lineage == shownLineage_ ? None
                                     : keepsShape_                  ? Rescaled
                                                                    : Afresh;
    keepsShape_ = true;
    const Camera before = viewpoint_.view().camera;
    const Camera after = viewpoint_.cameraFor(state.snapshot.dimension() >= 3);

    Parts parts = parts_;
    const bool isSameHierarchy = parts.shown.hierarchy == state.snapshot.hierarchy;
    if (std::exchange(isLookStale_, false) || !isSameHierarchy) parts_.look = parts.look = nullptr;
    if (std::exchange(isHighlightStale_, false) || !isSameHierarchy)
        parts_.highlight = parts.highlight = nullptr;
    if (!isSameHierarchy) {
        previewed_ = {};
        regionShapes_.reset();
    }
    const Selection selection = parts.highlight      ? Selection{}
                                : previewed_.empty() ? document_.selection()
                                                     : previewed_;
    builder_.append([this, state, parts, selection, share, change, before, after,
                     regionShapes = regionShapes_, standIn = standIn_,
                     moves = viewpoint_.moves()](JobContext& job) mutable {
        const auto& hierarchy = state.snapshot.hierarchy;
        if (share < 1 && (change != None || !canBlend(parts.shown, state.snapshot)))
            parts.shown = startOfMorph(parts.shown, before, state.snapshot, after);
        parts.shown = share < 1 ? blended(parts.shown, state.snapshot, share) : state.snapshot;
        if (!parts.look)
            parts.look = std::make_shared<const Look>(state.dataset, state.snapshot, state.style,
                                                      job.progress(), standIn.get());
        if (!parts.highlight)
            parts.highlight = std::make_shared<const Highlight>(
                *hierarchy, withPath(selection, state.dataset, state.style.span()),
                state.request.pins.get());
        const auto scene =
            std::make_shared<const Scene>(parts.shown, parts.look, parts.highlight, regionShapes);
        job.post([this, parts, scene, moves, change, lineage = state.lineage] {
            parts_ = parts;
            shownLineage_ = lineage;
            viewpoint_.setScene(scene, change);
            if (moves && moves->isLast && moves == viewpoint_.moves()) viewpoint_.setMoves(nullptr);
            if (isMorphing_)
                frameTimer_.start(std::max(0, 16 - static_cast<int>(1000 * sinceFrame_.seconds())));
            traceRegions();
        });
    });
}

void SceneFeed::traceRegions() {
    const Document& state = document_.state();
    if (isMorphing_ || layouts_.isRunning() || !state.snapshot.isComplete() ||
        parts_.shown.levels != state.snapshot.levels)
        return;
    const bool lacksShapes = !regionShapes_ && !tracer_.isBusy() &&
                             outlinesOf(state.snapshot, state.style) == Outlines::Regions;
    if (traced_ == state.snapshot.levels[0] && !lacksShapes) return findNames();
    traced_ = state.snapshot.levels[0];
    tracer_.replace([this, state](JobContext& job) {
        job.post(
            [this, regionShapes = regionShapesFor(state.snapshot, state.style, job.progress())] {
                regionShapes_ = regionShapes;
                isLookStale_ = true;
                requestScene();
            });
    });
}

}  // namespace strata
