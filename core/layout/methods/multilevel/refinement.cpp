#include "core/layout/methods/multilevel/refinement.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/hierarchy/packing.h"
#include "core/layout/running/runner.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Squared convergence values, by iteration.
struct Squares {
    std::vector<double> sums;

    void add(std::size_t iteration, double value) {
        if (sums.size() <= iteration) sums.resize(iteration + 1);
        sums[iteration] += value;
    }

    Squares& operator+=(const Squares& other) {
        for (std::size_t i = 0; i < other.sums.size(); ++i) add(i, other.sums[i]);
        return *this;
    }
};

void growSiblings(SiblingBalls& siblings, std::span<const Vertex> sizes,
                  const MultilevelOptions& options, Packing packing) {
    if (options.ballSpeed == BallSpeed::BySize) {
        const double power = 1 / static_cast<double>(siblings.centres().columns());
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            if (sizes[i] > 1) siblings.speeds()[i] = std::pow(sizes[i], power);
        }
    }
    if (options.makeRoom) siblings.makeRoom(packing);
    siblings.expand();
}

void copySiblings(const Balls& siblings, std::span<const Vertex> members, Balls& level) {
    for (std::size_t i = 0; i < members.size(); ++i) {
        copyPoint(siblings.centres[i], level.centres[members[i]]);
        level.radii[members[i]] = siblings.radii[i];
    }
}

/// Lays out aggregates one after another on one thread, and reuses its memory.
class AggregateLayout {
public:
    explicit AggregateLayout(const Refinement& task)
        : task_(task),
          graph_(task.hierarchy.graph(task.level)),
          partition_(task.hierarchy.partition(task.level)),
          dimension_(task.parents.centres.columns()),
          run_(task.base()) {}

    void place(Vertex aggregate, Balls& level, Squares& squares) {
        const std::span<const Vertex> members = partition_.members(aggregate);
        siblings_.reset(members.size(), dimension_);
        sizes_.clear();
        for (const Vertex v : members) sizes_.push_back(task_.hierarchy.sizes(task_.level)[v]);
        if (members.size() > 1) solve(aggregate, squares);
        if (!task_.regrowsBalls) return keepPlace(members, level);
        growSiblings(siblings_, sizes_, task_.options,
                     task_.level == 0 ? Packing::Loose : Packing::Tight);
        siblings_.fitInto(task_.parents.centres[aggregate], task_.parents.radii[aggregate]);
        copySiblings(siblings_.balls(), members, level);
    }

private:
    void readCurrent(std::span<const Vertex> members) {
        start_.reset(members.size(), dimension_);
        for (std::size_t i = 0; i < members.size(); ++i)
            copyPoint(task_.current->centres[members[i]], start_[i]);
    }

    void keepPlace(std::span<const Vertex> members, Balls& level) {
        if (members.size() == 1) return;
        readCurrent(members);
        Points& solved = siblings_.centres();
        if (const double spread = spreadOf(solved); spread > 0)
            scale(solved.values(), spreadOf(start_) / spread);
        turnToMatch(solved, start_);
        for (std::size_t i = 0; i < members.size(); ++i)
            copyPoint(solved[i], level.centres[members[i]]);
    }

    void solve(Vertex aggregate, Squares& squares) {
        const Problem problem{.graph = extractPart(graph_, partition_, aggregate, inside_),
                              .dimension = dimension_,
                              .seed = Random(task_.seed, task_.level, aggregate).bits(),
                              .role = Problem::Role::Aggregate,
                              .start = &start_,
                              .iterations = task_.options.localIterations,
                              .sizes = sizes_,
                              .anchors = &anchors_};
        findAnchors(aggregate);
        if (task_.current == nullptr) {
            guessStart(problem);
        } else {
            readCurrent(partition_.members(aggregate));
            scaleToBall(start_, 1);
        }
        if (problem.iterations == 0) {
            siblings_.centres() = start_;
            return;
        }
        run_.start(problem, task_.progress);
        for (std::size_t i = 0; i < static_cast<std::size_t>(problem.iterations); ++i) {
            task_.progress.checkpoint();
            run_.advance();  // a run that has settled repeats its last value
            squares.add(i, square(run_.value()));
        }
        run_.read(siblings_.centres());
        if (!run_.solver().followsAnchors()) turnToMatch(siblings_.centres(), start_);
    }

    /// An outside neighbour stands where its aggregate does, until it has a place of its own.
    void findAnchors(Vertex aggregate) {
        anchors_.vertices.clear();
        anchors_.weights.clear();
        anchors_.places.clear();
        const ConstPoint home = task_.parents.centres[aggregate];
        const double perUnit = 1 / task_.parents.radii[aggregate];
        for (const Vertex v : partition_.members(aggregate)) {
            graph_.forNeighbours(v, [&](Vertex u, double weight) {
                if (partition_.partOf(u) == aggregate) return;
                anchors_.vertices.push_back(partition_.rankOf(v));
                anchors_.weights.push_back(weight);
                const ConstPoint away = task_.current != nullptr
                                            ? task_.current->centres[u]
                                            : task_.parents.centres[partition_.partOf(u)];
                for (std::size_t axis = 0; axis < dimension_; ++axis) {
                    anchors_.places.push_back((away[axis] - home[axis]) * perUnit);
                }
            });
        }
    }

    /// Each member starts near the mean of its neighbours, with outside ones on the ball's rim. A
    /// few local iterations cannot untangle a random start.
    void guessStart(const Problem& problem) {
        const Vertex count = problem.graph.vertexCount();
        outward_.reset(count, dimension_);
        weights_.assign(count, 0);
        for (std::size_t anchor = 0; anchor < anchors_.count(); ++anchor) {
            const ConstPoint place = anchors_.place(anchor);
            const Vertex v = anchors_.vertices[anchor];
            addScaled(outward_[v], anchors_.weights[anchor] / std::max(norm(place), 1e-9), place);
            weights_[v] += anchors_.weights[anchor];
        }
        // A weak tie to a random place keeps members with the same neighbours apart.
        Points& start = start_;
        start.reset(count, dimension_);
        Random random(problem.seed);
        for (Vertex v = 0; v < count; ++v) {
            problem.graph.forNeighbours(v, [&](Vertex, double weight) { weights_[v] += weight; });
            const double tie = weights_[v] > 0 ? 0.05 * weights_[v] : 1;
            randomInBall(random, start[v]);
            addScaled(outward_[v], tie, start[v]);
            weights_[v] += tie;
        }
        constexpr int sweeps = 8;
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            for (Vertex v = 0; v < count; ++v) {
                copyPoint(outward_[v], start[v]);
                problem.graph.forNeighbours(
                    v, [&](Vertex u, double weight) { addScaled(start[v], weight, start[u]); });
                scale(start[v], 1 / weights_[v]);
            }
        }
    }

    const Refinement& task_;
    const Graph& graph_;
    const Partition& partition_;
    std::size_t dimension_;
    SolverRun run_;
    SiblingBalls siblings_;
    Adjacency inside_;
    Anchors anchors_;
    std::vector<Vertex> sizes_;
    Points start_;
    Points outward_;
    std::vector<double> weights_;
};

}  // namespace

Balls growLevel(const Hierarchy& hierarchy, std::size_t level, const Points& positions,
                const MultilevelOptions& options) {
    const std::size_t dimension = positions.columns();
    const Partition components = connectedComponents(hierarchy.graph(level));
    const std::span<const Vertex> sizes = hierarchy.sizes(level);
    std::vector<double> radii(components.partCount());
    for (Vertex v = 0; v < sizes.size(); ++v) radii[components.partOf(v)] += sizes[v];
    for (double& radius : radii) radius = 10 * std::pow(radius, 1 / static_cast<double>(dimension));
    const Points places = packBalls(radii, dimension);

    Balls balls(sizes.size(), dimension);
    parallelBlocks(components.partCount(), 64, [&](Vertex begin, Vertex end) {
        SiblingBalls siblings;
        std::vector<Vertex> siblingSizes;
        for (Vertex c = begin; c < end; ++c) {
            siblings.reset(components.sizeOf(c), dimension);
            siblingSizes.clear();
            for (const Vertex v : components.members(c)) {
                copyPoint(positions[v], siblings.centres()[components.rankOf(v)]);
                siblingSizes.push_back(sizes[v]);
            }
            constexpr double filledShare = 0.9;  // the rest is a gap between components
            growSiblings(siblings, siblingSizes, options, Packing::Free);
            siblings.fitInto(places[c], filledShare * radii[c]);
            copySiblings(siblings.balls(), components.members(c), balls);
        }
    });
    return balls;
}

Refined refine(const Refinement& task) {
    const Partition& partition = task.hierarchy.partition(task.level);
    Balls balls = task.current != nullptr
                      ? *task.current
                      : Balls(partition.vertexCount(), task.parents.centres.columns());
    PerThread<std::optional<AggregateLayout>> workers;
    const std::size_t blockSize = std::clamp<std::size_t>(partition.partCount() / 256, 1, 128);
    Squares squares =
        sumOverBlocks(partition.partCount(), blockSize, [&](Vertex begin, Vertex end) {
            std::optional<AggregateLayout>& worker = workers.local();
            if (!worker) worker.emplace(task);
            Squares block;
            task.progress.checkpoint();
            for (Vertex aggregate = begin; aggregate < end; ++aggregate) {
                if (task.only.empty() || std::ranges::binary_search(task.only, aggregate))
                    worker->place(aggregate, balls, block);
            }
            return block;
        });
    for (double& sum : squares.sums) sum = std::sqrt(sum);
    return {std::move(balls), std::move(squares.sums)};
}

}  // namespace strata
