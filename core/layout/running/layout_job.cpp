#include "core/layout/running/layout_job.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/hierarchy/groups.h"
#include "core/layout/moving.h"
#include "core/layout/running/start.h"
#include "core/support/space/linear_algebra.h"

namespace strata {

LayoutJob::LayoutJob(CachedGraph graph, const LayoutRequest& request, const Progress& progress,
                     const LayoutObserver& observer)
    : graph_(std::move(graph)),
      dataset_(request.dataset ? *request.dataset : Dataset{.name = {}, .graph = graph_}),
      request_(request),
      progress_(progress),
      observer_(observer) {}

LayoutJob::LayoutJob(CachedGraph graph, std::shared_ptr<const Hierarchy> hierarchy,
                     const LayoutRequest& request, const Progress& progress,
                     const LayoutObserver& observer)
    : LayoutJob(std::move(graph), request, progress, observer) {
    hierarchy_ = std::move(hierarchy);
}

const std::shared_ptr<const Hierarchy>& LayoutJob::coarsen(const CoarseningOptions& options,
                                                           const SolverFactory& previewSolver) {
    const std::shared_ptr<const Hierarchy>& given = request_.hierarchy;
    const bool isUsual = options == CoarseningOptions{};
    if (given && given->hasOwnGroups() && !isUsual)
        result_.notes.emplace_back(
            "the groups make the levels, so the coarsener's settings are not used");
    CoarseningOptions asked = options;
    if (given) asked.resolution = given->grouping().resolution;
    CommunityListener onCommunities;
    if (previewSolver && observer_.onSnapshot && !request_.start)
        onCommunities = [&](Hierarchy early) { preview(std::move(early), previewSolver); };
    hierarchy_ = given && (isUsual || given->hasOwnGroups())
                     ? given
                     : hierarchyOf(graph_, asked, request_.seed, progress_, onCommunities);
    if (std::string note = noteOnGroups(*hierarchy_); !note.empty())
        result_.notes.push_back(std::move(note));
    if (hasVectors() && isUsual) judgeRegions();
    endPhase("hierarchy");
    return hierarchy_;
}

void LayoutJob::preview(Hierarchy communities, const SolverFactory& makeSolver) {
    const auto hierarchy = std::make_shared<const Hierarchy>(std::move(communities));
    Runner runner(makeSolver,
                  {.graph = hierarchy->graph(1),
                   .dimension = request_.dimension,
                   .seed = request_.seed,
                   .role = Problem::Role::Level,
                   .pageShape = request_.pageShape,
                   .sizes = hierarchy->sizes(1),
                   .hierarchy = hierarchy.get(),
                   .level = 1},
                  progress_);
    runner.run("Sketching", {});
    observer_.onSnapshot(fitSnapshot(hierarchy, 1, runner.positions()));
    hasShownCommunities_ = true;
}

Problem LayoutJob::wholeProblem() {
    Problem problem{.graph = *graph_,
                    .dimension = request_.dimension,
                    .seed = request_.seed,
                    .cache = tableCache()};
    if (request_.start) {
        problem.start = request_.start.get();
        problem.startHasScale = request_.startHasScale;
        problem.keepsPicture = request_.keepsPicture;
        if (request_.pins) problem.pinned = *request_.pins;
    } else if (request_.init == "random") {
        readStart(problem, start_);
        problem.start = &start_;
    } else if (!request_.init.empty()) {
        const LayoutRequest first{.method = request_.init,
                                  .dimension = request_.dimension,
                                  .seed = request_.seed,
                                  .hierarchy = request_.hierarchy,
                                  .dataset = request_.dataset};
        start_ = layOut(graph_, first, progress_).snapshot.coordinates();
        problem.start = &start_;
        endPhase("start");
    }
    return problem;
}

bool LayoutJob::hasVectors() const {
    return dataset_.sketch && dataset_.graph == graph_ && !gathersOwnGroups(*hierarchy_);
}

bool LayoutJob::placesVectors(const SolverFactory& makeSolver) const {
    return hasVectors() && makeSolver()->canPlaceVectors();
}

void LayoutJob::judgeRegions() {
    vectors_ = vectorNeighboursOf(dataset_, *hierarchy_);
    if (const std::string remark = vectors_->noteOnRegions(); !remark.empty()) note(remark);
    Grouping grouping = hierarchy_->grouping();
    if (!vectors_->isOneCloud() || vectors_->regionCount == 1 ||
        grouping.kind != Grouping::Kind::Communities)
        return;
    grouping.kind = Grouping::Kind::Regions;
    Hierarchy ofParts = *hierarchy_;
    ofParts.setGrouping(grouping);
    hierarchy_ = std::make_shared<const Hierarchy>(std::move(ofParts));
}

Points LayoutJob::iterate(const SolverFactory& makeSolver, const Problem& problem,
                          std::size_t level, const std::function<Snapshot(Points)>& present) {
    const std::string stage = problem.role == Problem::Role::Whole
                                  ? std::string("Laying out")
                                  : fmt::format("Global iterations on level {}", level);
    progress_.report(stage, 0);
    const std::vector<Vertex> ranks = hierarchy_->nestedRanks(level);
    Problem ranked = problem;
    ranked.ranks = ranks;
    ranked.hierarchy = hierarchy_.get();
    ranked.level = level;
    ranked.pageShape = request_.pageShape;
    if (level == 0 && placesVectors(makeSolver)) {
        if (!vectors_) vectors_ = vectorNeighboursOf(dataset_, *hierarchy_);
        ranked.vectors = &*vectors_;
        if (vectors_->ranked) ranked.graph = *vectors_->ranked;
    }
    Runner runner(makeSolver, ranked, progress_);
    endPhase("setup");
    const auto positions = [&] {
        Points now = runner.positions();
        // A picture that continues another should not turn or flip, though many methods let it.
        if (problem.role == Problem::Role::Whole && request_.start && !request_.pins &&
            now.columns() <= 3)
            turnToMatch(now, *request_.start);
        return now;
    };
    TracePoint last;
    const Outcome outcome = runner.run(stage, [&](int /*iteration*/, double value) {
        const std::size_t reached = level + runner.coarseness();
        last = {reached, TracePoint::Phase::Global, last.level == reached ? last.iteration + 1 : 1,
                value};
        trace(last);
        const auto snapshot = [&] {
            if (reached > level)
                return fitSnapshot(hierarchy_, reached,
                                   centroidsAbove(*hierarchy_, level, positions(), reached));
            return present ? present(positions()) : fitSnapshot(hierarchy_, level, positions());
        };
        // A picture is never followed by a coarser one.
        if (hasShownCommunities_ && reached > hierarchy_->groupLevel()) return takeBreak({});
        takeBreak(snapshot, reached > level && last.iteration == 1);
    });
    result_.ending = outcome.describe();
    endPhase("global");
    return positions();
}

Layout LayoutJob::runFlat(const SolverFactory& makeSolver) {
    if (gathersOwnGroups(*coarsen({})) && !makeSolver()->canKeepGroups())
        result_.notes.emplace_back(
            "this method does not keep each group together, as auto and multilevel do");
    return finish(fitSnapshot(hierarchy_, 0, iterate(makeSolver, wholeProblem(), 0)));
}

void LayoutJob::trace(const TracePoint& point) {
    result_.trace.push_back(point);
    if (observer_.onTrace) observer_.onTrace(point);
}

void LayoutJob::takeBreak(const std::function<Snapshot()>& make, bool isMilestone) {
    bool isShown = !observer_.onSnapshot || !make;
    const auto show = [&] {
        if (std::exchange(isShown, true)) return;
        const Stopwatch cost;
        observer_.onSnapshot(make());
        secondsBetweenShows_ = std::max(0.03, 8 * cost.seconds());
        sinceShown_.restart();
    };
    if (isMilestone || sinceShown_.seconds() >= secondsBetweenShows_) show();
    if (observer_.onBreak) observer_.onBreak(show);
}

void LayoutJob::endPhase(std::string_view name) {
    auto phase = std::ranges::find(result_.times, name, &PhaseTime::name);
    if (phase == result_.times.end()) phase = result_.times.insert(phase, {std::string(name)});
    phase->seconds += phaseWatch_.seconds();
    phaseWatch_.restart();
}

Layout LayoutJob::finish(Snapshot snapshot, std::string ending) {
    progress_.checkpoint();
    endPhase("balls");
    if (request_.pins && !snapshot.embedding && !snapshot.diagram)
        snapshot = withPinsAt(snapshot, *request_.pins, *request_.start);
    const bool isDiagram = snapshot.diagram != nullptr;
    if (isDiagram && request_.dimension == 3) {
        note("a diagram is flat, so in three dimensions it lies in a plane and has straight edges");
        snapshot = fitSnapshot(snapshot.hierarchy, 0, withColumns(snapshot.positions(), 3));
    }
    if (isDiagram)
        snapshot.spacedFor =
            std::make_shared<const LabelSource>(LabelSource::of(dataset(), request_.labelColumn));
    result_.snapshot = std::move(snapshot);
    if (!ending.empty()) result_.ending = std::move(ending);
    return std::move(result_);
}

}  // namespace strata
