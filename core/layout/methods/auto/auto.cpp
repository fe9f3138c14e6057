#include "core/layout/methods/auto/auto.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/graph/renumbering.h"
#include "core/layout/methods/auto/affinities.h"
#include "core/layout/methods/auto/channels.h"
#include "core/layout/methods/auto/descent.h"
#include "core/layout/methods/auto/map_springs.h"
#include "core/layout/methods/auto/shape.h"
#include "core/layout/methods/auto/tidying.h"
#include "core/layout/methods/auto/untangling.h"
#include "core/layout/running/start.h"
#include "core/layout/running/vector_neighbours.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"

namespace strata {
namespace {

struct ShapedStressKey {
    using Result = double;
    RunKey run;
    std::size_t dimension;
    int iterations;
    bool operator==(const ShapedStressKey&) const = default;
};

struct SpringsKey {
    using Result = std::vector<SpringTable>;  ///< By tier.
    RunKey run;
    double mapShare;
    std::vector<Vertex> tierCounts;  ///< Two hierarchies can have one order.
    bool operator==(const SpringsKey&) const = default;
};

double mapShareOf(const Problem& problem, Favour favour) {
    if (problem.hierarchy == nullptr) return 0;
    if (problem.keepsGroups || problem.vectors != nullptr) return 1;
    const double vertices = problem.sizes.empty()
                                ? problem.graph.vertexCount()
                                : std::reduce(problem.sizes.begin(), problem.sizes.end(), 0.0);
    const GraphView& input = problem.level > 0 ? problem.hierarchy->graph(0) : problem.graph;
    return mapShare(favour, problem.hierarchy->grouping(), vertices, input.meanDegree());
}

class AutoSolver final : public Solver {
public:
    explicit AutoSolver(const AutoOptions& options) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override {
        prepare(problem, progress);
        const bool continues = problem.startHasScale || !problem.pinned.empty() ||
                               problem.role == Problem::Role::Level;
        if (problem.isWarm() && (continues || mapShare_ == 0)) {
            enter(Phase::Refining);
            takeOver(continues);
        } else if (mapShare_ == 0) {
            enter(Phase::Shaping);
            beginShaping();
        } else {
            enter(Phase::Descending);
            beginDescent();
        }
        if (problem.iterations > 0) {
            if (phase_ == Phase::Descending)
                startIterations_ = std::min(startIterations_, problem.iterations - 1);
            refiningIterations_ = std::max(1, problem.iterations - startIterations_);
        }
        return {startIterations_ + refiningIterations_};
    }

    /// The value is the root mean square step, in hops if distances count.
    double step() override {
        if (phase_ == Phase::Descending && iteration_ == startIterations_) endDescent();
        const double unit = phase_ == Phase::Descending ? 1 : hopLength_;
        const Findings found = iterate(iteration_++);
        if (phase_ == Phase::Shaping && iteration_ == startIterations_) {
            endShaping(found.stress.stress());
            enter(Phase::Refining);
        } else if (phase_ == Phase::Refining && iteration_ == refiningIterations_) {
            tidy();
        }
        return std::sqrt(found.squaredSteps / engine_.count()) / unit;
    }

    std::size_t coarseness() const override {
        return descent_ ? nesting_[descent_->tier()].level : 0;
    }

    bool isScaleFree() const override { return true; }
    bool canKeepGroups() const override { return options_.favour != Favour::Distances; }
    bool canPlaceVectors() const override { return options_.favour != Favour::Distances; }

    void read(Points& positions) const override {
        const std::size_t tier = descent_ ? descent_->tier() : 0;
        const double factor = descent_ ? descent_->growthLeft() : outputScale_;
        positions.reset(count_, problem_.dimension);
        parallelFor(count_, [&](Vertex v) {
            const Vertex shown = nesting_.ancestorOf(v, tier);
            for (std::size_t axis = 0; axis < problem_.dimension; ++axis)
                positions[order_[v]][axis] = engine_.positions()[axis][shown] * factor;
        });
    }

private:
    /// A run finds its start by shaping or by descending, unless it is given one, and then refines
    /// it.
    enum class Phase { Shaping, Descending, Refining };

    void enter(Phase phase) {
        phase_ = phase;
        iteration_ = 0;
    }

    Findings iterate(int index) {
        if (phase_ == Phase::Descending) return descent_->step(engine_);
        if (phase_ == Phase::Shaping)
            return shape_->shape(engine_, shareOfSchedule(index, startIterations_));
        return refine(shareOfSchedule(index, refiningIterations_));
    }

    void prepare(const Problem& problem, const Progress& progress) {
        problem_ = problem;
        progress_ = &progress;
        constants_ = problem.vectors != nullptr ? forVectors(options_.constants, *problem.vectors)
                                                : options_.constants;
        count_ = problem.graph.vertexCount();
        budget_ = budgetFor(options_.effort, count_);
        // Without tethers a map takes longer to settle, so it gets as long as a much smaller one.
        if (problem.vectors != nullptr)
            budget_ =
                budgetFor(options_.effort, std::min(count_, std::max(count_ / 20, Vertex{100})));
        order_ = orderByKeys(count_, problem.ranks);
        key_ = {options_.effort, problem.seed, parallelSum(count_, [&](Vertex v) {
                    return scramble(std::uint64_t{v} << 32U | order_[v]);
                })};

        mapShare_ = mapShareOf(problem, options_.favour);
        trust_ = problem.hierarchy != nullptr ? trustIn(problem.hierarchy->grouping()) : 0;
        ownAnchors_.clear();
        descent_.reset();
        shape_.reset();
        if (mapShare_ < 1) shape_.emplace(problem_, order_, key_, constants_, progress);
        cells_.reset();
        if (mapShare_ > 0) nesting_ = Nesting(problem, order_);
        homes_.reset();
        if (problem.vectors != nullptr) {
            homes_.emplace(problem, nesting_, order_, progress);
            gravity_ = constants_.gravity;
        } else if (mapShare_ > 0) {
            bindGroups();
        }

        startIterations_ = 0;
        refiningIterations_ = static_cast<int>(
            std::lerp(budget_.refiningIterations, budget_.mapIterations, mapShare_));
        firstShare_ = 0;
        hopLength_ = outputScale_ = 1;
    }

    void bindGroups() {
        const Hierarchy& hierarchy = *problem_.hierarchy;
        gravity_ = constants_.gravity;
        if (problem_.keepsGroups) {
            nesting_.bindGroups(problem_, [&](Vertex) { return constants_.groupCohesion; });
            cells_.emplace(problem_, nesting_, constants_);
        } else if (problem_.level == 0) {
            // The communities of a dense graph lie apart as it is.
            const double most = mapShare_ * constants_.islandCohesion /
                                square(std::max(1.0, problem_.graph.meanDegree() / 16));
            const double mean = nesting_.bindGroups(problem_, [&](Vertex community) {
                return most * isolationOf(hierarchy.graph(hierarchy.groupLevel()), community);
            });
            gravity_ -= constants_.gravityRelief * mean;
        }
    }

    void beginShaping() {
        if (problem_.iterations > 0)
            budget_.shapingIterations = std::max(1, problem_.iterations / 3);
        startIterations_ = budget_.shapingIterations;
        outputScale_ = shape_->roomyHopLength();
        shape_->begin(engine_);
    }

    /// Does all of the shaping at once, and returns its stress.
    double shapeUnseen() {
        shape_->begin(engine_);
        Findings found;
        for (int index = 0; index < budget_.shapingIterations; ++index) {
            progress_->checkpoint();
            found = shape_->shape(engine_, shareOfSchedule(index, budget_.shapingIterations));
        }
        return found.stress.stress();
    }

    ShapedStressKey stressKey() const {
        return {key_, problem_.dimension, budget_.shapingIterations};
    }

    void endShaping(double stress) {
        prepareForces(*problem_.recall(stressKey(), [&] { return stress; }));
        hopLength_ = shape_->roomyHopLength();
        engine_.scale(hopLength_);
        outputScale_ = 1;
    }

    void prepareForces(double shapedStress) {
        if (shape_) {
            recipe_ = {constants_, problem_.graph, shapedStress, options_.locality};
            shape_->endShaping();  // first, or the springs would be the run's peak of memory
        }
        SpringsKey key{key_, mapShare_, {}};
        for (std::size_t tier = 0; mapShare_ > 0 && tier <= nesting_.top(); ++tier)
            key.tierCounts.push_back(nesting_[tier].count());
        springs_ = problem_.recall(key, [&] { return findSprings(); });
    }

    std::vector<SpringTable> findSprings() const {
        std::vector<SpringTable> tables(1);
        if (mapShare_ > 0)
            tables = mapSprings(problem_.graph, order_, nesting_,
                                std::lerp(1, constants_.cutDiscount, trust_),
                                mapShare_ == 1 && isHugeAndDense(problem_.graph), *progress_);
        if (mapShare_ == 1) return tables;
        SpringTable own = affinities(problem_.graph, order_, budget_.farSprings, constants_,
                                     problem_.seed, *progress_);
        if (mapShare_ > 0) blendIn(tables[0], mapShare_, own);
        tables[0] = std::move(own);
        return tables;
    }

    /// A blend descends from the shape, and a map from a start only if it was given one.
    void beginDescent() {
        engine_.reset(count_, problem_.dimension);
        if (shape_) {
            endShaping(shapeUnseen());
        } else {
            prepareForces(0);
        }
        if (problem_.isWarm()) {
            const Points start = loadStart();
            if (shape_) bringToRoomySize(start);
        }
        if (shape_) engine_.positions().copyTo(shaped_);
        descent_.emplace(Descent::Task{nesting_, *springs_, constants_, options_.effort,
                                       options_.locality, problem_.seed, gravity_,
                                       cells_ ? &*cells_ : nullptr, homes_ ? &*homes_ : nullptr},
                         shape_ || problem_.isWarm(), engine_);
        startIterations_ = descent_->iterationsLeft();
    }

    void endDescent() {
        descent_->finish(engine_);
        descent_.reset();
        enter(Phase::Refining);
        if (homes_) findPulls();
        if (!shape_) return;
        Points positions;
        engine_.positions().copyTo(positions);
        motionToMatch(shaped_, positions).apply(shaped_);
        scale(positions.values(), mapShare_);
        addScaled(positions.values(), 1 - mapShare_, shaped_.values());
        engine_.positions().assign(positions);
        hopLength_ = shape_->hopLengthIn(positions);
    }

    Points sorted(const Points& positions) const {
        Points result(count_, problem_.dimension);
        parallelFor(count_, [&](Vertex v) { copyPoint(positions[order_[v]], result[v]); });
        return result;
    }

    /// Returns it too, in the engine's order.
    Points loadStart() {
        Points start;
        takeStart(problem_, {}, start);
        pinned_.resize(problem_.pinned.size());
        for (std::size_t v = 0; v < pinned_.size(); ++v) pinned_[v] = problem_.pinned[order_[v]];
        engine_.reset(count_, problem_.dimension, pinned_);
        start = sorted(start);
        engine_.positions().assign(start);
        if (homes_) homes_->turnToMatch(start);
        return start;
    }

    /// Refines the problem's start, in place of one of its own.
    void takeOver(bool continues) {
        const double shapedStress =
            shape_ ? *problem_.recall(stressKey(), [&] { return shapeUnseen(); }) : 0;
        prepareForces(shapedStress);
        const Points start = loadStart();
        if (mapShare_ > 0) nesting_.setMasses(0, engine_.masses());
        if (homes_) findPulls();
        const double factor = shape_   ? bringToRoomySize(start)
                              : homes_ ? bringToSizeOfHomes(start)
                                       : bringToBalance(start);
        if (problem_.startHasScale || !pinned_.empty()) outputScale_ = 1 / factor;
        firstShare_ = continues ? 0.5 : 0;
        // A map stays by itself, and a start that is far from the graph's shape is not worth
        // keeping.
        if (problem_.keepsPicture && continues && shape_ &&
            (mapShare_ > 0 || shape_->stressOf(start) < 2 * shapedStress + 0.02))
            tieToStart();
    }

    /// A start of another method's size would only explode or collapse. Returns the factor.
    double bringToRoomySize(const Points& start) {
        hopLength_ = shape_->hopLengthIn(start);
        const double factor = shape_->roomyHopLength() / hopLength_;
        if (problem_.startHasScale && std::abs(std::log(factor)) < 2) return 1;
        engine_.scale(factor);
        hopLength_ *= factor;
        return factor;
    }

    /// A map of vectors keeps the gaps that it started with, so it has no size of balance.
    double bringToSizeOfHomes(const Points& start) {
        const double factor = 0.75 * spreadOfHomes() / spreadOf(start);
        if (problem_.startHasScale && std::abs(std::log(factor)) < 0.7) return 1;
        engine_.scale(factor);
        return factor;
    }

    double spreadOfHomes() const { return constants_.homeSpread * std::sqrt(count_); }
    void findPulls() { pulls_ = homes_->pullsOn(0, spreadOfHomes(), gravity_); }

    /// Bisects for the size at which a map neither grows nor shrinks. Returns the factor.
    double bringToBalance(const Points& start) {
        double factor = usualMapSpread(count_) / spreadOf(start);
        engine_.scale(factor);
        for (int halving = 0; halving < 7; ++halving) {
            progress_->checkpoint();
            const double change = std::exp(
                std::ldexp(engine_.virial(forcesBy(balanceAt(1), 1)) > 0 ? 0.8 : -0.8, -halving));
            engine_.scale(change);
            factor *= change;
        }
        return factor;
    }

    /// Each vertex is drawn to its own start, and only the gentle end of the schedule is run.
    void tieToStart() {
        constexpr float strength = 0.5;
        ownAnchors_.resize(count_);
        std::iota(ownAnchors_.begin(), ownAnchors_.end(), 0);
        anchors_.reset(count_, problem_.dimension + 1);
        for (std::size_t axis = 0; axis <= problem_.dimension; ++axis) {
            for (Vertex v = 0; v < count_; ++v)
                anchors_[axis][v] =
                    axis < problem_.dimension ? strength * engine_.positions()[axis][v] : strength;
        }
        firstShare_ = 0.9;
    }

    Balance balanceAt(double share) const {
        const double meanDegree = problem_.level > 0 ? 0 : problem_.graph.meanDegree();
        Balance map = mapBalance(constants_, meanDegree, options_.locality, share);
        if (problem_.level > 0) map.repulsion += constants_.sharedRepulsion / count_;
        return shape_ ? between(recipe_.at(share), map, mapShare_) : map;
    }

    Forces forcesBy(const Balance& balance, double share) {
        Forces forces = balance.forces(springs_->front(), constants_.theta);
        if (cells_) cells_->addForces(0, springs_->front(), engine_.positions(), forces);
        if (shape_)
            forces.pivots.emplace(shape_->springs(engine_.positions(), hopLength_,
                                                  budget_.pivotStiffness * balance.pivotStiffness,
                                                  share));
        if (!ownAnchors_.empty()) {
            forces.tethers.emplace(Tethers{ownAnchors_, anchors_});
        } else if (mapShare_ > 0) {
            if (homes_) forces.steady = &pulls_;
            forces.tethers.emplace(nesting_.tethers(0, engine_.positions(),
                                                    mapShare_ * trust_ * constants_.tether,
                                                    mapShare_ * gravity_));
        }
        return forces;
    }

    Findings refine(double progress) {
        const Balance balance = balanceAt(std::lerp(firstShare_, 1.0, progress));
        const Findings found = engine_.step(forcesBy(balance, progress), balance.pace());
        if (cells_) cells_->confine(0, engine_.positions(), pinned_);
        hopLength_ /= std::pow(found.stress.bestScale(), balance.scaleFreedom);
        return found;
    }

    void tidy() {
        if (problem_.hierarchy == nullptr || problem_.level > 0 || !pinned_.empty()) return;
        const Grouping& grouping = problem_.hierarchy->grouping();
        const bool hasBulk = !cells_ && !homes_ && options_.favour == Favour::Auto &&
                             grouping.kind != Grouping::Kind::Regions &&
                             problem_.graph.density() < 0.5;
        const bool hasChannels = !cells_ && !homes_ && mapShare_ > 0 && ownAnchors_.empty() &&
                                 count_ > mostReadable && problem_.dimension == 2 &&
                                 grouping.kind == Grouping::Kind::Communities;
        const bool reinsIn =
            hasBulk && ownAnchors_.empty() && (mapShare_ < 1 || count_ <= mostReadable);
        if (!hasChannels && !reinsIn && count_ > mostReadable) return;
        Points positions;
        read(positions);
        if (hasChannels) openChannels(problem_, positions);
        if (reinsIn) reinInOutliers(positions);
        // Among vectors, nearness is the very message.
        const double roominess = homes_ ? 0.4 : 1;
        if (const double gap =
                problem_.dimension == 2 ? roominess * readableGap(problem_.graph, positions) : 0;
            gap > 0) {
            pushApart(std::vector(positions.rows(), gap / 2), positions, *progress_);
            if (!cells_ && !homes_) untangleBranches(problem_.graph, gap, positions, *progress_);
        }
        engine_.positions().assign(sorted(positions));
        outputScale_ = 1;
    }

    AutoOptions options_;
    AutoConstants constants_;  ///< For this problem.
    Problem problem_;
    const Progress* progress_ = nullptr;
    Vertex count_ = 0;
    Budget budget_;
    RunKey key_;
    std::vector<Vertex> order_;  ///< For each of the engine's vertices, the problem's.
    std::vector<std::uint8_t> pinned_;
    double mapShare_ = 0;
    double trust_ = 0;
    double gravity_ = 0;

    std::optional<Shape> shape_;  ///< Unless it is wholly a map.
    DistanceRecipe recipe_;
    Points shaped_;  ///< What a blend's descent started from.
    Nesting nesting_;
    std::optional<GroupCells> cells_;  ///< If the problem keeps own groups.
    std::optional<Homes> homes_;       ///< If it has vectors.
    Axes pulls_;                       ///< Towards those.
    std::optional<Descent> descent_;   ///< In the phase Descending.
    std::shared_ptr<const std::vector<SpringTable>> springs_;
    std::vector<Vertex>
        ownAnchors_;  ///< With anchors_, the tethers that keep a picture. Often empty.
    Axes anchors_;
    ForceEngine engine_;

    double hopLength_ = 1;  ///< In the engine's units.
    double outputScale_ = 1;
    double firstShare_ = 0;    ///< Where in the refining's schedule the run begins.
    int startIterations_ = 0;  ///< Of the shaping or the descent.
    int refiningIterations_ = 0;
    Phase phase_ = Phase::Refining;
    int iteration_ = 0;  ///< Within the phase.
};

}  // namespace

std::unique_ptr<Solver> makeAutoSolver(const AutoOptions& options) {
    return std::make_unique<AutoSolver>(options);
}

}  // namespace strata
