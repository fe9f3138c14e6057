#include "core/layout/running/runner.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/hierarchy/groups.h"
#include "core/layout/running/arrangement.h"
#include "core/layout/running/vector_neighbours.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {

std::string Outcome::describe() const {
    const std::string count = counted(static_cast<std::size_t>(iterations), "iteration");
    const std::string rest = remark.empty() ? "" : ", " + remark;
    if (reason == Reason::Settled) return "settled after " + count + rest;
    if (reason == Reason::IterationsDone) return "stopped at its limit of " + count + rest;
    if (reason == Reason::ScheduleDone) return "finished its " + count + rest;
    return reason == Reason::Solved ? "solved" + rest : "had nothing to move";
}

void SolverRun::start(const Problem& problem, const Progress& progress) {
    using enum Outcome::Reason;
    rule_ = solver_->start(problem, progress);
    if (problem.iterations > 0 && !rule_.isFixed) rule_.iterations = problem.iterations;
    outcome_ = {rule_.isFixed ? Solved : rule_.drift > 0 ? IterationsDone : ScheduleDone};
    finished_ = rule_.iterations <= 0;
    value_ = 0;
}

void SolverRun::advance() {
    if (finished_) return;
    value_ = solver_->step();
    finished_ = ++outcome_.iterations >= rule_.iterations;
    if (!finished_ && hasSettled()) {
        finished_ = true;
        outcome_.reason = Outcome::Reason::Settled;
    }
}

void SolverRun::solve(const Problem& problem, const Progress& progress) {
    for (start(problem, progress); !finished_; advance()) progress.checkpoint();
}

double SolverRun::finishedShare() const {
    return finished_ ? 1 : static_cast<double>(outcome_.iterations) / rule_.iterations;
}

bool SolverRun::hasSettled() {
    // Over many iterations a vertex's jitter cancels out, and its drift remains.
    constexpr int window = 40;
    if (rule_.drift <= 0 || outcome_.iterations % window != 0) return false;
    std::swap(earlier_, now_);
    solver_->read(now_);
    if (outcome_.iterations <= std::max(window, rule_.leastIterations)) return false;
    const double moved = distance(now_.values(), earlier_.values()) / std::sqrt(now_.rows());
    return moved <= rule_.drift * (window / 10.0) * spreadOf(now_);
}

namespace {

constexpr Vertex leastLarge = 300;

Problem keepingGroups(Problem problem, const SolverFactory& makeSolver) {
    problem.keepsGroups = problem.hierarchy != nullptr && gathersOwnGroups(*problem.hierarchy) &&
                          problem.level < problem.hierarchy->topLevel() &&
                          makeSolver()->canKeepGroups();
    return problem;
}

/// One component of all vertices, except that each with neither a vector nor an edge is its own.
Partition componentsByVectors(const Problem& problem) {
    std::vector<Vertex> labels(problem.graph.vertexCount());
    parallelFor(problem.graph.vertexCount(), [&](Vertex v) {
        const bool isLone =
            problem.graph.degree(v) == 0 &&
            std::ranges::all_of((*problem.vectors->sketch)[v], [](float x) { return x == 0; });
        labels[v] = isLone ? v + 1 : 0;
    });
    return Partition(std::move(labels));
}

Partition componentsOf(const Problem& problem) {
    if (problem.vectors != nullptr) return componentsByVectors(problem);
    if (!problem.keepsGroups) return connectedComponents(problem.graph);
    const Hierarchy& hierarchy = *problem.hierarchy;
    const Partition linked = connectedComponents(hierarchy.graph(hierarchy.topLevel()));
    std::vector<Vertex> labels(problem.graph.vertexCount());
    parallelFor(problem.graph.vertexCount(), [&](Vertex v) {
        labels[v] = linked.partOf(hierarchy.ancestor(problem.level, v, hierarchy.topLevel()));
    });
    return Partition(std::move(labels));
}

}  // namespace

/// One component as a problem of its own.
struct Runner::Part {
    explicit Part(const SolverFactory& makeSolver) : run(makeSolver()) {}

    Problem cutOut(const Problem& whole, const Partition& components, Vertex which,
                   Vertex largestSize) {
        component = which;
        if (components.partCount() == 1) return whole;
        const std::span<const Vertex> members = components.members(which);
        const auto select = [&](auto all, auto& chosen) {
            chosen.clear();
            for (const Vertex v : members.first(all.empty() ? 0 : members.size()))
                chosen.push_back(all[v]);
            return std::span(chosen);
        };
        Problem part = whole;
        part.graph = extractPart(whole.graph, components, which, arrays);
        part.seed = scramble(whole.seed + which);
        part.component = which;
        part.members = members;
        part.relativeSize = static_cast<double>(members.size()) / largestSize;
        if (members.size() < leastLarge) part.cache = nullptr;
        part.sizes = select(whole.sizes, sizes);
        part.ranks = select(whole.ranks, ranks);
        part.pinned = select(whole.pinned, pinned);
        if (whole.start != nullptr) {
            start.reset(members.size(), whole.dimension);
            for (const Vertex v : members)
                copyPoint((*whole.start)[v], start[components.rankOf(v)]);
            if (whole.pinned.empty()) centre(start);  // or gravity would pull it sideways
            part.start = &start;
        }
        return part;
    }

    void pasteInto(Points& positions, const Partition& components) {
        run.read(result);
        const std::span<const Vertex> members = components.members(component);
        parallelFor(members.size(),
                    [&](std::size_t i) { copyPoint(result[i], positions[members[i]]); });
    }

    SolverRun run;
    Vertex component = 0;
    Adjacency arrays;
    std::vector<Vertex> sizes;
    std::vector<Vertex> ranks;
    std::vector<std::uint8_t> pinned;
    Points start;
    Points result;
};

Runner::Runner(const SolverFactory& makeSolver, const Problem& problem, const Progress& progress)
    : problem_(keepingGroups(problem, makeSolver)),
      progress_(progress),
      components_(componentsOf(problem_)) {
    largest_ = components_.largestPart();
    std::vector<Vertex> small;
    for (Vertex c = 0; c < components_.partCount(); ++c) {
        if (components_.sizeOf(c) == 1) continue;
        if (c != largest_ && components_.sizeOf(c) < leastLarge) {
            small.push_back(c);
            continue;
        }
        Part& part = *large_.emplace_back(std::make_unique<Part>(makeSolver));
        part.run.start(part.cutOut(problem_, components_, c, components_.sizeOf(largest_)),
                       progress);
    }
    if (components_.partCount() != 1 || large_.empty()) solveSmallComponents(makeSolver, small);
}

Runner::~Runner() = default;

void Runner::solveSmallComponents(const SolverFactory& makeSolver, std::span<const Vertex> small) {
    smallPositions_ = problem_.start != nullptr
                          ? *problem_.start
                          : Points(problem_.graph.vertexCount(), problem_.dimension);
    PerThread<std::optional<Part>> parts;
    parallelFor(
        small.size(),
        [&](std::size_t i) {
            std::optional<Part>& part = parts.local();
            if (!part) part.emplace(makeSolver);
            part->run.solve(
                part->cutOut(problem_, components_, small[i], components_.sizeOf(largest_)),
                progress_);
            part->pasteInto(smallPositions_, components_);
        },
        4);
}

Outcome Runner::run(std::string_view stage,
                    const std::function<void(int, double)>& afterIteration) {
    const auto isFinished = [](const auto& part) { return part->run.isFinished(); };
    for (int iteration = 1; !std::ranges::all_of(large_, isFinished); ++iteration) {
        double squares = 0;
        double share = 1;
        for (const auto& part : large_) {
            progress_.checkpoint();
            part->run.advance();
            squares += square(part->run.value());
            share = std::min(share, part->run.finishedShare());
        }
        progress_.report(stage, share);
        if (afterIteration) afterIteration(iteration, std::sqrt(squares));
    }
    Outcome last;
    for (const auto& part : large_) {
        if (part->run.outcome().iterations >= last.iterations) last = part->run.outcome();
    }
    for (const auto& part : large_) {
        if (part->component == largest_) last.remark = part->run.solver().remark();
    }
    return last;
}

std::size_t Runner::coarseness() const {
    std::size_t most = 0;
    for (const auto& part : large_) most = std::max(most, part->run.solver().coarseness());
    return most;
}

Points Runner::positions() const {
    Points positions = smallPositions_;
    if (components_.partCount() == 1 && !large_.empty()) {
        large_.front()->run.read(positions);
    } else {
        for (const auto& part : large_) part->pasteInto(positions, components_);
    }
    // Pins fix where the components are, so they are not packed.
    if (problem_.pinned.empty() && components_.partCount() > 1) {
        const bool resizes = !large_.empty() && large_.front()->run.solver().isScaleFree();
        if (resizes && problem_.startHasScale && startsApart(problem_, components_)) {
            returnComponents(problem_, components_, positions);
        } else {
            packComponents(problem_, components_, resizes, positions);
        }
    }
    for (Vertex v = 0; v < problem_.pinned.size(); ++v) {
        if (problem_.pinned[v] != 0) copyPoint((*problem_.start)[v], positions[v]);
    }
    return positions;
}

}  // namespace strata
