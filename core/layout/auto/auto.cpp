#include "core/layout/auto/auto.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/graph/renumbering.h"
#include "core/layout/auto/affinities.h"
#include "core/layout/forces/force_engine.h"
#include "core/layout/forces/pivot_start.h"
#include "core/layout/start.h"
#include "core/support/geometry.h"
#include "core/support/parallel.h"

namespace strata {
namespace {

/// What every table of a run depends on.
template <class Table>
struct TableKey {
    using Result = Table;
    Effort effort = Effort::Normal;
    Seed seed = defaultSeed;
    std::uint64_t orderHash = 0;
    bool operator==(const TableKey&) const = default;
};

struct ShapedStressKey {
    using Result = double;
    TableKey<Pivots> pivots;
    std::size_t dimension;
    int iterations;
    bool operator==(const ShapedStressKey&) const = default;
};

class AutoSolver final : public Solver {
public:
    explicit AutoSolver(const AutoOptions& options) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override {
        problem_ = problem;
        progress_ = &progress;
        count_ = problem.graph.vertexCount();
        budget_ = budgetFor(options_.effort, count_);
        order_ = orderByKeys(count_, problem.ranks);
        graph_.reset();
        orderHash_ = parallelSum(
            count_, [&](Vertex v) { return scramble(std::uint64_t{v} << 32U | order_[v]); });

        pivots_ = problem.recall(keyFor<Pivots>(), [&] {
            return Pivots(graph(), {}, budget_.pivots, problem.seed, progress,
                          Pivots::Precision::Coarse);
        });
        engine_.reset(count_, problem.dimension);
        measurePivots();
        iteration_ = 0;
        firstShare_ = 0;
        if (problem.isWarm()) {
            warmUp();
        } else {
            layOutFromPivots(*pivots_, problem.dimension, problem.seed, engine_.positions());
            if (problem.iterations > 0) {
                budget_.shapingIterations = std::max(1, problem.iterations / 3);
                budget_.sortingIterations = problem.iterations - budget_.shapingIterations;
            }
        }
        return {budget_.shapingIterations + budget_.sortingIterations};
    }

    /// The value is the root mean square step, in hops.
    double step() override {
        const int index = iteration_++;
        const int shaping = budget_.shapingIterations;
        const Findings found =
            index < shaping
                ? shape(shareOfSchedule(index, shaping))
                : sort(std::lerp(firstShare_, 1.0,
                                 shareOfSchedule(index - shaping, budget_.sortingIterations)));
        const double value = std::sqrt(found.squaredSteps / count_) / hopLength_;
        if (iteration_ == shaping)
            beginSorting(recallRecipe([&] { return found.stress.stress(); }));
        return value;
    }

    void read(Points& positions) const override {
        positions.reset(count_, engine_.positions().dimension());
        parallelFor(count_, [&](Vertex v) {
            for (std::size_t axis = 0; axis < engine_.positions().dimension(); ++axis)
                positions[order_[v]][axis] = engine_.positions()[axis][v] * outputScale_;
        });
    }

private:
    template <class Table>
    TableKey<Table> keyFor() const {
        return {options_.effort, problem_.seed, orderHash_};
    }

    /// The graph in the solver's order, in which a community shares cache lines. It is made only if
    /// the cache lacks something.
    const Graph& graph() {
        if (!graph_) graph_ = renumbered(problem_.graph, order_);
        return *graph_;
    }

    /// shapedStress() is the stress at the end of the shaping.
    template <class Stress>
    Recipe recallRecipe(const Stress& shapedStress) {
        const ShapedStressKey key{keyFor<Pivots>(), problem_.dimension, budget_.shapingIterations};
        return {problem_.graph, *problem_.recall(key, shapedStress), options_.locality};
    }

    double shapeUnseen() {
        layOutFromPivots(*pivots_, problem_.dimension, problem_.seed, engine_.positions());
        Findings found;
        for (int index = 0; index < budget_.shapingIterations; ++index) {
            progress_->checkpoint();
            found = shape(shareOfSchedule(index, budget_.shapingIterations));
        }
        return found.stress.stress();
    }

    /// Finds how stiff the pivot springs are, and how large the picture will be.
    void measurePivots() {
        const float core = pivots_->springs(engine_.positions(), pivotPlaces_).core;
        double sum = 0;
        double samples = 0;
        for (Vertex v = 0; v < count_; v += count_ / 200 + 1, ++samples) {
            for (std::size_t pivot = 0; pivot < pivots_->count(); ++pivot)
                sum += 1 / square(std::max(core, pivots_->distance(pivot, v)));
        }
        pivotStiffness_ = sum / samples;
        const double verticesInSquareHop =
            count_ * pivotStiffness_ / static_cast<double>(pivots_->count());
        hopLength_ = 1;
        outputScale_ = roomyHopLength_ = 1.7 * std::max(1.0, std::sqrt(verticesInSquareHop) / 3);
    }

    /// Takes over the problem's start, in place of the shaping.
    void warmUp() {
        const Problem& problem = problem_;
        beginSorting(recallRecipe([&] { return shapeUnseen(); }));
        Points start;
        takeStart(problem, {}, start);
        pinned_.resize(problem.pinned.size());
        engine_.reset(count_, problem.dimension, pinned_);
        Points sorted(count_, problem.dimension);
        parallelFor(count_, [&](Vertex v) {
            if (!pinned_.empty()) pinned_[v] = problem.pinned[order_[v]];
            copyPoint(start[order_[v]], sorted[v]);
        });
        engine_.positions().assign(sorted);
        hopLength_ = 1 / pivots_->scaleFor(sorted);
        // A start of another method's size would only explode or collapse.
        if (!problem.startHasScale || std::abs(std::log(hopLength_ / roomyHopLength_)) > 2) {
            if (!pinned_.empty()) outputScale_ = hopLength_ / roomyHopLength_;
            bringToRoomySize();
        }
        firstShare_ = problem.startHasScale || problem.role == Problem::Role::Level ? 0.5 : 0;
        budget_.shapingIterations = iteration_ = 0;
        if (problem.iterations > 0) budget_.sortingIterations = problem.iterations;
    }

    void bringToRoomySize() {
        engine_.scale(roomyHopLength_ / std::exchange(hopLength_, roomyHopLength_));
    }

    void beginSorting(const Recipe& recipe) {
        recipe_ = recipe;
        graph_.reset();  // first, or this would be the run's peak of memory
        affinities_ = problem_.recall(keyFor<SpringTable>(), [&] {
            return affinities(problem_.graph, order_, budget_.farSprings, problem_.seed,
                              *progress_);
        });
        bringToRoomySize();
        outputScale_ = 1;
    }

    Findings shape(double share) {
        const Graph& sorted = graph();
        const Springs edges{
            .offsets = sorted.offsets(), .targets = sorted.targets(), .slack = 0.7F};
        PivotSprings far = pivots_->springs(engine_.positions(), pivotPlaces_);
        far.strength *= 0.6F;
        const Momentum::Pace pace{static_cast<float>(1 - 0.5 * share),
                                  static_cast<float>(0.88 - 0.5 * std::pow(share, 4)), far.core};
        return engine_.step({.springs = edges, .pivots = far}, pace);
    }

    Findings sort(double share) {
        const Sorting forces = recipe_.at(share);
        PivotSprings far = pivots_->springs(engine_.positions(), pivotPlaces_);
        far.stretch = static_cast<float>(hopLength_);
        far.core *= static_cast<float>(hopLength_);
        far.strength =
            static_cast<float>(budget_.hold * forces.hold * square(hopLength_) / pivotStiffness_);
        const Momentum::Pace pace{forces.rate, static_cast<float>(0.9 - 0.3 * std::pow(share, 4)),
                                  easedBetween(4, 0.8, share)};
        Springs springs = affinities_->springs();
        springs.pull = Pull::Student;
        springs.slack = forces.slack;
        springs.tension = forces.tension;
        const Findings found = engine_.step({.springs = springs,
                                             .stiffnesses = affinities_->stiffnesses,
                                             .repulsion = forces.repulsion,
                                             .law = {.falloff = Falloff::Student, .softening = 1},
                                             .theta = 1.6F,
                                             .pivots = far},
                                            pace);
        hopLength_ /= std::pow(found.stress.bestScale(), forces.give);
        return found;
    }

    AutoOptions options_;
    Vertex count_ = 0;
    Problem problem_;
    std::uint64_t orderHash_ = 0;
    const Progress* progress_ = nullptr;
    Budget budget_;
    Recipe recipe_;
    std::vector<Vertex> order_;  ///< For each of the solver's numbers, the problem's.
    std::optional<Graph> graph_;
    std::vector<std::uint8_t> pinned_;
    std::shared_ptr<const Pivots> pivots_;
    std::shared_ptr<const SpringTable> affinities_;
    ForceEngine engine_;
    Axes pivotPlaces_;
    /// Of a vertex's pivot springs together, at unit strength and in hops.
    double pivotStiffness_ = 1;
    double hopLength_ = 1;       ///< In the units of the positions.
    double roomyHopLength_ = 1;  ///< At which there is room for every vertex.
    double outputScale_ = 1;
    double firstShare_ = 0;  ///< Where in the sorting's schedule the run begins.
    int iteration_ = 0;
};

}  // namespace
std::unique_ptr<Solver> makeAutoSolver(const AutoOptions& options) {
    return std::make_unique<AutoSolver>(options);
}

}  // namespace strata
