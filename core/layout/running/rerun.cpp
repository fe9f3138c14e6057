#include "core/layout/running/rerun.h"

#include <utility>

#include "core/layout/method.h"
#include "core/layout/methods/multilevel/refinement.h"
#include "core/layout/moving.h"
#include "core/layout/running/layout_job.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/text.h"

namespace strata {
namespace {

Snapshot iterateLocally(LayoutJob& job, const Snapshot& snapshot, const Rerun& rerun,
                        const SolverFactory& solver) {
    const std::size_t level = rerun.level;
    job.progress().report("Local iterations", 0);
    const MultilevelOptions options{.localIterations = rerun.iterations};
    Refined refined =
        refine({*snapshot.hierarchy, level, *snapshot.levels[level + 1], options, solver,
                job.request().seed, job.progress(), snapshot.levels[level].get(),
                level + 1 < snapshot.grownLevels, rerun.aggregates});
    for (int iteration = 0; const double value : refined.values)
        job.trace({level, TracePoint::Phase::Local, ++iteration, value});
    return withLevel(snapshot, level, std::move(refined.balls));
}

/// The snapshot with new `positions` for a level, brought to the size and turn of the old ones.
Snapshot withPositions(const Snapshot& snapshot, std::size_t level, Points positions,
                       bool keepsScale) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const Balls& before = *snapshot.levels[level];
    const bool isGrown = level > 0 && level < snapshot.grownLevels;
    Balls balls = before;
    if (isGrown) {
        balls = growLevel(hierarchy, level, positions, {.makeRoom = level == hierarchy.topLevel()});
    } else {
        balls.centres = std::move(positions);
    }
    if (const double factor = spreadOf(before.centres) / spreadOf(balls.centres);
        !keepsScale && factor > 0 && std::isfinite(factor)) {
        motionToMatch(balls.centres, before.centres).apply(balls.centres, factor);
        if (isGrown) scale(balls.radii, factor);
    }
    if (level == 0) return fitSnapshot(snapshot.hierarchy, 0, std::move(balls.centres));
    Snapshot loosened = snapshot;
    loosened.grownLevels = isGrown ? level + 1 : std::min(level, snapshot.grownLevels);
    return withLevel(loosened, level, std::move(balls));
}

Snapshot iterateGlobally(LayoutJob& job, const Snapshot& snapshot, const Rerun& rerun,
                         const SolverFactory& solver) {
    const std::size_t level = rerun.level;
    const bool keepsScale = level == 0 && (rerun.request.startHasScale || rerun.request.pins);
    Problem problem{.graph = snapshot.hierarchy->graph(level),
                    .dimension = snapshot.dimension(),
                    .seed = rerun.request.seed,
                    .role = Problem::Role::Level,
                    .start = &snapshot.levels[level]->centres,
                    .startHasScale = keepsScale,
                    .iterations = rerun.iterations,
                    .sizes = snapshot.hierarchy->sizes(level),
                    .cache = level == 0 ? job.tableCache() : nullptr};
    if (level == 0 && rerun.request.pins) problem.pinned = *rerun.request.pins;
    const auto present = [&](Points positions) {
        return withPositions(snapshot, level, std::move(positions), keepsScale);
    };
    return present(job.iterate(solver, problem, level, present));
}

}  // namespace

Layout iterateFurther(const CachedGraph& graph, const Snapshot& snapshot, const Rerun& rerun,
                      const Progress& progress, const LayoutObserver& observer) {
    if (!snapshot.isComplete() || rerun.level > snapshot.hierarchy->topLevel() ||
        rerun.iterations < 1) {
        throw UsageError(
            "more iterations need a finished layout, one of its levels and a positive count");
    }
    LayoutRequest request = rerun.request;
    request.dimension = snapshot.dimension();
    request.start = std::shared_ptr<const Points>(snapshot.levels[0], &snapshot.positions());
    checkRequest(request);
    if (!baseOf(request).solver) throw UsageError(request.method + " has no iterations to run");
    const SolverFactory solver = baseOf(request).solver(request.settings);
    LayoutJob job(graph, snapshot.hierarchy, request, progress, observer);
    const bool isLocal =
        rerun.phase == TracePoint::Phase::Local && rerun.level < snapshot.hierarchy->topLevel();
    Snapshot result = isLocal ? iterateLocally(job, snapshot, rerun, solver)
                              : iterateGlobally(job, snapshot, rerun, solver);
    result.embedding = snapshot.embedding;
    result.diagram = nullptr;
    const std::string count = counted(static_cast<std::size_t>(rerun.iterations),
                                      isLocal ? "local iteration" : "global iteration");
    return job.finish(std::move(result),
                      "ran " + count + " on level " + std::to_string(rerun.level));
}

}  // namespace strata
