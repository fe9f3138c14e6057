#include "core/layout/methods/multilevel/multilevel.h"

#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "core/layout/methods/multilevel/refinement.h"
#include "core/layout/moving.h"
#include "core/layout/running/layout_job.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/text.h"

namespace strata {
namespace {

class Driver {
public:
    Driver(LayoutJob& job, const MultilevelOptions& options, const SolverFactory& base)
        : job_(job),
          options_(options),
          base_(base),
          hierarchy_(job.coarsen({options.coarsener, options.coarseningFactor})),
          dimension_(job.request().dimension) {}

    Layout run() {
        std::size_t level = hierarchy_->topLevel();
        Points top = layOutTop();
        if (level == 0) return job_.finish(fitSnapshot(hierarchy_, 0, std::move(top)));

        Snapshot snapshot{
            hierarchy_, {hierarchy_->levelCount(), nullptr}, hierarchy_->levelCount()};
        snapshot.levels[level] = std::make_shared<Balls>(growBalls(level, top));
        while (level-- > 0) {
            job_.takeBreak([&] { return snapshot; }, true);
            Balls balls = iterateLocally(level, *snapshot.levels[level + 1]);
            if (options_.globalIterations == 0) {
                snapshot.levels[level] = std::make_shared<Balls>(std::move(balls));
                continue;
            }
            Points moved = iterateGlobally(level, &balls.centres, options_.globalIterations);
            snapshot = level == 0 ? fitSnapshot(hierarchy_, 0, std::move(moved))
                                  : fitSnapshot(hierarchy_, level, growBalls(level, moved));
        }
        if (job_.request().start) snapshot = scaledAndTurnedTo(snapshot, *job_.request().start);
        return job_.finish(std::move(snapshot),
                           "placed " + counted(hierarchy_->levelCount(), "level"));
    }

private:
    /// A start for the input graph reaches the top as the aggregates' centroids.
    Points layOutTop() {
        const std::size_t top = hierarchy_->topLevel();
        const Points* start = job_.wholeProblem().start;
        if (start == nullptr) {
            Points positions = iterateGlobally(top, nullptr, options_.topIterations);
            if (dimension_ <= 3) turnToPrincipalAxes(positions);
            return positions;
        }
        const Points centroids = centroidsAbove(*hierarchy_, 0, *start, top);
        return iterateGlobally(top, &centroids, options_.topIterations);
    }

    Points iterateGlobally(std::size_t level, const Points* start, int iterations) {
        const Problem problem{.graph = hierarchy_->graph(level),
                              .dimension = dimension_,
                              .seed = job_.request().seed + level,
                              .role = Problem::Role::Level,
                              .start = start,
                              .iterations = iterations,
                              .sizes = hierarchy_->sizes(level)};
        return job_.iterate(base_, problem, level);
    }

    Balls iterateLocally(std::size_t level, const Balls& parents) {
        const auto placed = static_cast<double>(hierarchy_->graph(level + 1).vertexCount());
        job_.progress().report(fmt::format("Local iterations on level {}", level),
                               std::sqrt(placed / job_.graph().vertexCount()));
        Refined refined = refine(
            {*hierarchy_, level, parents, options_, base_, job_.request().seed, job_.progress()});
        for (int iteration = 0; const double value : refined.values) {
            job_.trace({level, TracePoint::Phase::Local, ++iteration, value});
        }
        job_.endPhase("local");
        return std::move(refined.balls);
    }

    Balls growBalls(std::size_t level, const Points& positions) {
        MultilevelOptions options = options_;
        // Making room would undo the global iterations.
        options.makeRoom = options.makeRoom && options.globalIterations == 0;
        Balls balls = growLevel(*hierarchy_, level, positions, options);
        job_.endPhase("balls");
        return balls;
    }

    LayoutJob& job_;
    const MultilevelOptions& options_;
    const SolverFactory& base_;
    std::shared_ptr<const Hierarchy> hierarchy_;
    std::size_t dimension_;
};

}  // namespace

Layout layOutByLevels(LayoutJob& job, const MultilevelOptions& options, const SolverFactory& base) {
    return Driver(job, options, base).run();
}

}  // namespace strata
