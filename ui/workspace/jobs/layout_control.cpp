#include "ui/workspace/jobs/layout_control.h"

#include <utility>

#include "core/layout/forces/elastic_region.h"
#include "core/layout/method.h"
#include "core/layout/projection.h"
#include "core/scene/transitions.h"
#include "ui/workspace/window_terms.h"

namespace strata {

LayoutControl::LayoutControl(DocumentModel& document, Activity& activity)
    : document_(document), activity_(activity) {
    activity.watch(solver_);
    connect(&solver_, &Worker::busyChanged, this, [this] {
        if (!isRunning()) setPaused(false);
        emit runningChanged();
    });
    connect(&document, &DocumentModel::graphChanged, this, [this] {
        stop();
        leftBehind_ = {};
    });
    connect(&document, &DocumentModel::aboutToUndoOrRedo, this, &LayoutControl::stop);
    connect(&document, &DocumentModel::requestChanged, this, [this] {
        if (std::exchange(runningPins_, document_.state().request.pins) != runningPins_ &&
            isRunning())
            resume();
    });
}

bool LayoutControl::canContinue() const {
    const Document& state = document_.state();
    return state.snapshot.isComplete() && !state.snapshot.embedding &&
           state.snapshot.dimension() == state.request.dimension && !state.snapshot.diagram &&
           !findMethod(state.request.method).makesDiagram;
}

bool LayoutControl::forcesCanAct() const {
    const Document& state = document_.state();
    const Method& method = findMethod(state.request.method);
    return isLive_ && !isRunning() && canContinue() && state.scaleOwner == method.name &&
           &baseOf(state.request) == &method &&
           state.snapshot.positions().rows() <= ElasticRegion::mostYielding;
}

void LayoutControl::letForcesAct() {
    if (forcesCanAct()) resume();
}

void LayoutControl::setLive(bool isLive) {
    isLive_ = isLive;
    if (forcesCanAct()) document_.beginEdit(tr("Layout"));
    letForcesAct();
}

LayoutRequest LayoutControl::continuing(LayoutRequest request) const {
    const Document& state = document_.state();
    request.start = {state.snapshot.levels[0], &state.snapshot.positions()};
    request.startHasScale = state.scaleOwner == findMethod(request.method).name;
    return request;
}

void LayoutControl::start() {
    if (document_.state().inheritsLevels()) {
        Dataset dataset = document_.dataset();
        dataset.setHierarchy(nullptr);
        document_.setDataset(std::move(dataset), document_.state().measuredSpan);
    }
    LayoutRequest request = document_.state().request;
    request.pins = nullptr;
    layOut(request);
}

void LayoutControl::run() {
    if (!document_.isOpen()) return;
    document_.beginEdit(tr("Layout"));
    if (document_.state().request.pins && canContinue()) return resume();
    start();
}

void LayoutControl::choose(const std::string& method, std::size_t dimension, Seed seed) {
    Document next = document_.state();
    const bool goesOn =
        &findMethod(method) != &findMethod(next.request.method) && seed == next.request.seed;
    next.switchMethod(method);
    LayoutRequest& request = next.request;
    request.dimension =
        std::clamp(dimension, baseOf(request).leastDimension, baseOf(request).mostDimension);
    request.seed = seed;
    document_.beginEdit(tr("Layout"));
    if (bringBack(request)) return;
    document_.setRequest(request);
    if (!document_.isOpen()) return;
    if (request.pins && canContinue()) return resume();
    if (goesOn && canContinue()) return settleIn();
    start();
}

bool LayoutControl::bringBack(const LayoutRequest& request) {
    const Document& now = document_.state();
    if (request.dimension == now.request.dimension) return false;
    const Document earlier = std::exchange(leftBehind_, now);
    if (!earlier.snapshot.isComplete() || earlier.snapshot.embedding ||
        earlier.snapshot.dimension() != request.dimension ||
        &findMethod(earlier.request.method) != &findMethod(request.method) ||
        earlier.request.seed != request.seed)
        return false;
    stop();
    document_.setRequest(earlier.request);
    document_.setOrigin(earlier.scaleOwner, true);
    document_.setSnapshot(earlier.snapshot, DocumentModel::Arrival::Afresh);
    document_.finishLayout();
    return true;
}

void LayoutControl::toggleThirdDimension() {
    const Document& state = document_.state();
    if (!state.snapshot.embedding)
        return choose(state.request.method, state.request.dimension == 3 ? 2 : 3,
                      state.request.seed);
    document_.beginEdit(tr("Projection"));
    const auto project = [snapshot = state.snapshot](const Progress& progress,
                                                     const LayoutObserver&) {
        return Layout{projected(snapshot, snapshot.dimension() == 3 ? 2 : 3, progress),
                      {},
                      "was projected anew",
                      {}};
    };
    launch({project, findMethod(state.request.method).name});
}

void LayoutControl::rootAt(Vertex root) {
    Document next = document_.state();
    const bool takesRoot = next.request.method == "layered" && !next.dataset.isDirected();
    if (!takesRoot) next.switchMethod("tree");
    next.request.settings["root"] = next.dataset.ids[root];
    next.request.dimension = 2;
    document_.beginEdit(tr("Layout"));
    document_.setRequest(next.request);
    start();
}

void LayoutControl::retune(Settings settings) {
    LayoutRequest request = document_.state().request;
    // Another base has other parameters.
    const std::vector<Parameter> known = findMethod(request.method).parametersWith(settings);
    std::erase_if(settings, [&](const auto& entry) {
        return std::ranges::count(known, entry.first, &Parameter::key) == 0;
    });
    const auto restartsFor = [&](const Parameter& parameter) {
        const auto valueIn = [&](Settings all) { return all[parameter.key]; };
        return parameter.restarts && valueIn(settings) != valueIn(request.settings);
    };
    const bool restarts = !request.pins && std::ranges::any_of(known, restartsFor);
    request.settings = std::move(settings);
    document_.beginEdit(tr("Settings"), true);
    document_.setRequest(std::move(request));
    if (restarts && document_.isOpen()) return start();
    // A slider moves faster than a run starts, which would then never show anything.
    hasNewerSettings_ =
        isRunning() && !isPaused_ && isRetuning_ && isFirstArrival_ && sinceLaunch_.seconds() < 1;
    if (hasNewerSettings_) return;
    resume();
    isRetuning_ = true;
}

void LayoutControl::resume(std::span<const Vertex> held) {
    if (!document_.isOpen()) return;
    if (!canContinue()) return start();
    LayoutRequest request = continuing(document_.state().request);
    if (!held.empty()) {
        Pins pins = request.pins ? *request.pins : Pins(document_.dataset().graph->vertexCount());
        for (const Vertex v : held) pins[v] = 1;
        request.pins = std::make_shared<const Pins>(std::move(pins));
    }
    layOut(request);
}

void LayoutControl::settleIn() {
    if (!canContinue()) return document_.finishLayout();
    LayoutRequest request = continuing(document_.state().request);
    request.keepsPicture = true;
    layOut(request);
}

void LayoutControl::layOut(const LayoutRequest& request) {
    const Method& method = findMethod(request.method);
    const bool continues = request.start != nullptr;
    // A method that starts over from its top level would flash through the levels on the way.
    const bool isByLevels = &baseOf(request) != &method;
    emit traceStarted({method.name, request.settings, request.seed, request.dimension,
                       continues ? "continued" : "afresh"});
    launch({[state = document_.state(), request](const Progress& progress,
                                                 const LayoutObserver& observer) {
                Layout layout = strata::layOut(
                    state.dataset.graph, state.informed(request, progress), progress, observer);
                layout.snapshot = viewable(layout.snapshot, progress);
                return layout;
            },
            method.name, continues, !(continues && isByLevels) && request.dimension <= 3, false,
            !continues});
}

void LayoutControl::iterate(Rerun rerun, const std::string& base) {
    const Document& state = document_.state();
    if (!state.snapshot.isComplete()) return;
    rerun.request = state.request;
    rerun.request.dataset = std::make_shared<const Dataset>(state.dataset);
    if (!base.empty() && base != baseOf(state.request).name) {
        rerun.request.method = base;
        rerun.request.settings.clear();
    }
    const std::string solver = baseOf(rerun.request).name;
    rerun.request.startHasScale = state.scaleOwner == solver;
    document_.beginEdit(rerun.phase == TracePoint::Phase::Local ? tr("Local iterations")
                                                                : tr("Global iterations"));
    emit traceStarted(
        {findMethod(rerun.request.method).name, rerun.request.settings, rerun.request.seed,
         state.snapshot.dimension(),
         (rerun.phase == TracePoint::Phase::Local ? "local on level " : "global on level ") +
             std::to_string(rerun.level),
         true});
    launch({.compute =
                [graph = state.dataset.graph, snapshot = state.snapshot, rerun](
                    const Progress& progress, const LayoutObserver& observer) {
                    return iterateFurther(graph, snapshot, rerun, progress, observer);
                },
            .method = solver,
            .continues = true,
            .keepsScaleOwner = true});
}

void LayoutControl::adopt(const Snapshot& snapshot, const LayoutRequest& request) {
    stop();
    LayoutRequest adopted = document_.state().request;
    adopted.method = request.method;
    adopted.settings = request.settings;
    adopted.dimension = snapshot.dimension();
    document_.beginEdit(tr("Layout"));
    document_.setRequest(adopted);
    document_.setOrigin(request.method, true);
    document_.setSnapshot(snapshot, DocumentModel::Arrival::Afresh);
    document_.finishLayout();
}

void LayoutControl::launch(Launch task) {
    isFirstArrival_ = true;
    isRetuning_ = hasNewerSettings_ = false;
    sinceLaunch_.restart();
    launched_ = task;
    launched_.compute = nullptr;
    solver_.replace([this, task = std::move(task)](JobContext& job) { work(job, task); });
}

bool LayoutControl::isWorthShowing(const Snapshot& snapshot) const {
    constexpr double secondsOfQuickRun = 0.3;
    if (isPaused_) return true;
    // Coarse balls would take the place of a picture that goes on.
    if (launched_.continues) return snapshot.isComplete();
    // A quick run is shown as one motion to its result.
    return sinceLaunch_.seconds() > secondsOfQuickRun ||
           snapshot.hierarchy->graph(0).vertexCount() > mostInMotion;
}

void LayoutControl::receive(const Snapshot& snapshot) {
    using enum DocumentModel::Arrival;
    const bool isFirst = std::exchange(isFirstArrival_, false);
    if (isFirst && !launched_.keepsScaleOwner)
        document_.setOrigin(launched_.method, !launched_.continues ||
                                                  document_.state().scaleOwner != launched_.method);
    document_.setSnapshot(snapshot, isPaused_                         ? AtOnce
                                    : isFirst && !launched_.continues ? Afresh
                                                                      : Morphing);
    if (!hasNewerSettings_) return;
    resume();
    isRetuning_ = true;
}

void LayoutControl::work(JobContext& job, const Launch& task) {
    std::vector<TracePoint> untold;
    Stopwatch sinceTold;
    const auto tellTrace = [&] {
        job.post([this, points = std::exchange(untold, {})] { emit traced(points); });
        sinceTold.restart();
    };
    LayoutObserver observer;
    if (task.showsProgress) {
        observer.onSnapshot = [&](const Snapshot& snapshot) {
            job.post([this, snapshot] {
                if (isWorthShowing(snapshot)) receive(snapshot);
            });
        };
    }
    observer.onTrace = [&](const TracePoint& point) {
        untold.push_back(point);
        if (sinceTold.seconds() > 0.05) tellTrace();
    };
    observer.onBreak = [&](const std::function<void()>& show) {
        gate_.pass(job.progress(), [&] {
            show();
            tellTrace();
            job.post([this] { emit activity_.reported(tr("Paused")); });
        });
    };

    const Stopwatch watch;
    const Layout layout = task.compute(job.progress(), observer);
    job.post([this, snapshot = layout.snapshot] { receive(snapshot); });
    tellTrace();
    QString news = tr("%1 %2 (%3 s)")
                       .arg(findMethod(task.method).label.c_str(), layout.ending.c_str())
                       .arg(watch.seconds(), 0, 'f', 2);
    for (const std::string& note : layout.notes)
        news += "; " + inWindowTerms(QString::fromStdString(note));
    job.post([this, news, isAfresh = task.isAfresh] {
        emit activity_.reported(news);
        launched_.isAfresh = false;
        document_.adoptLevels();
        document_.finishLayout(isAfresh ? LayoutOrigin::Request : LayoutOrigin::Unknown);
    });
}

void LayoutControl::setPaused(bool isPaused) {
    if (isPaused == isPaused_) return;
    isPaused_ = isPaused;
    gate_.setClosed(isPaused);
    emit runningChanged();
}

void LayoutControl::step() {
    if (!document_.isOpen()) return;
    if (isPaused_) return gate_.letOneThrough();
    setPaused(true);
    if (isRunning()) return;
    document_.beginEdit(tr("Layout"));
    resume();
}

}  // namespace strata
