#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/graph/partition.h"
#include "core/layout/solver.h"

namespace strata {

/// How a run ended.
struct Outcome {
    enum class Reason { NothingToMove, Settled, IterationsDone, ScheduleDone, Solved };

    Reason reason = Reason::NothingToMove;
    int iterations = 0;
    std::string remark{};

    /// "settled after 240 iterations".
    std::string describe() const;
};

/// One solver at work on one problem, under its stopping rule.
class SolverRun {
public:
    explicit SolverRun(std::unique_ptr<Solver> solver) : solver_(std::move(solver)) {}

    void start(const Problem& problem, const Progress& progress);

    bool isFinished() const { return finished_; }
    /// One iteration, unless it is finished.
    void advance();
    /// Starts, and advances to the end.
    void solve(const Problem& problem, const Progress& progress);

    const Solver& solver() const { return *solver_; }
    void read(Points& positions) const { solver_->read(positions); }
    double value() const { return value_; }
    const Outcome& outcome() const { return outcome_; }
    double finishedShare() const;

private:
    bool hasSettled();

    std::unique_ptr<Solver> solver_;
    StoppingRule rule_;
    Outcome outcome_;
    bool finished_ = true;
    double value_ = 0;
    Points earlier_;
    Points now_;
};

/// Lays out a graph of any number of components: each one apart, and then packed side by side.
/// Large components advance together, an iteration at a time. Small ones are solved at the start.
class Runner {
public:
    Runner(const SolverFactory& makeSolver, const Problem& problem, const Progress& progress);
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;
    ~Runner();

    /// Runs to the end under the name `stage`, and calls afterIteration(iteration, value) on the
    /// way. The value is the root of the sum of the large components' squared values.
    Outcome run(std::string_view stage, const std::function<void(int, double)>& afterIteration);

    /// The greatest Solver::coarseness() among the large components.
    std::size_t coarseness() const;
    /// The layout as it stands.
    Points positions() const;

private:
    struct Part;
    void solveSmallComponents(const SolverFactory& makeSolver, std::span<const Vertex> small);

    Problem problem_;
    const Progress& progress_;
    Partition components_;
    Vertex largest_ = 0;
    std::vector<std::unique_ptr<Part>> large_;
    Points smallPositions_;
};

}  // namespace strata
