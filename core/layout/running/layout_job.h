#pragma once

#include <functional>
#include <memory>

#include "core/hierarchy/coarsening.h"
#include "core/layout/layout.h"
#include "core/layout/running/runner.h"
#include "core/layout/running/vector_neighbours.h"
#include "core/support/stopwatch.h"

namespace strata {

/// One call of layOut() as a method sees it: the request, and the ways to tell what happens.
class LayoutJob {
public:
    LayoutJob(CachedGraph graph, const LayoutRequest& request, const Progress& progress,
              const LayoutObserver& observer);
    /// For more work on a hierarchy that exists.
    LayoutJob(CachedGraph graph, std::shared_ptr<const Hierarchy> hierarchy,
              const LayoutRequest& request, const Progress& progress,
              const LayoutObserver& observer);

    const Graph& graph() const { return *graph_; }
    const Dataset& dataset() const { return dataset_; }
    const LayoutRequest& request() const { return request_; }
    const Progress& progress() const { return progress_; }
    /// Where the input graph's solver keeps its tables, or null.
    GraphCache* tableCache() const { return request_.keepsTables ? &graph_.cache() : nullptr; }

    /// With a `previewSolver`, an observer sees a large graph's communities as soon as they are
    /// found.
    const std::shared_ptr<const Hierarchy>& coarsen(const CoarseningOptions& options,
                                                    const SolverFactory& previewSolver = {});

    /// The input graph as a problem, with the start that the request asks for.
    Problem wholeProblem();

    /// Whether such a solver is given the dataset's vectors. The hierarchy must be there.
    bool placesVectors(const SolverFactory& makeSolver) const;

    /// Global iterations on a level of the hierarchy, traced and shown as they run. `present`
    /// makes their snapshots, if fitting the levels above is not enough.
    Points iterate(const SolverFactory& makeSolver, const Problem& problem, std::size_t level,
                   const std::function<Snapshot(Points)>& present = {});

    /// The whole job, for a method that only runs its solver on the input graph.
    Layout runFlat(const SolverFactory& makeSolver);

    void trace(const TracePoint& point);
    void note(std::string_view text) { result_.notes.emplace_back(text); }

    /// A moment at which the observer may pause the job, and is handed the snapshot from `make`, if
    /// there is one. That happens at milestones, and otherwise seldom enough to cost little.
    void takeBreak(const std::function<Snapshot()>& make, bool isMilestone = false);

    /// Books the time since the last call under `name`.
    void endPhase(std::string_view name);

    /// `ending` replaces the outcome of the last global iterations as the reason for stopping.
    Layout finish(Snapshot snapshot, std::string ending = {});

private:
    void preview(Hierarchy communities, const SolverFactory& makeSolver);
    bool hasVectors() const;
    /// The communities of one cloud of vectors are shown as those of a mesh are, as mere parts.
    void judgeRegions();

    CachedGraph graph_;
    Dataset dataset_;
    const LayoutRequest& request_;
    const Progress& progress_;
    const LayoutObserver& observer_;
    std::shared_ptr<const Hierarchy> hierarchy_;
    std::optional<VectorNeighbours> vectors_;
    Points start_;
    Layout result_;
    Stopwatch phaseWatch_;
    Stopwatch sinceShown_;
    bool hasShownCommunities_ = false;
    double secondsBetweenShows_ = 0.008;
};

}  // namespace strata
