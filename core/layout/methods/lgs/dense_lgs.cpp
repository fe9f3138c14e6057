#include <cmath>
#include <numeric>

#include "core/layout/methods/lgs/lgs.h"
#include "core/layout/methods/lgs/pair_table.h"
#include "core/layout/running/start.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

struct PairsKey {
    using Result = PairTable;
    bool isRanked;
    int walkLength;
    double decay;
    Lengths lengths;
    Seed seed;
    bool operator==(const PairsKey&) const = default;
};

class DenseLgs final : public Solver {
public:
    explicit DenseLgs(const LgsOptions& options) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override {
        problem_ = problem;
        isStress_ = static_cast<Vertex>(options_.k) >= problem.graph.vertexCount() - 1;
        findPairs(progress);
        placeAtStart();
        iterations_ = problem.iterations > 0 ? problem.iterations : options_.iterations;
        iteration_ = 0;
        return {iterations_};
    }

    double step() override {
        const PairRule rule = ruleAt(shareOfSchedule(iteration_, iterations_));
        Random random(problem_.seed, static_cast<std::uint64_t>(++iteration_));
        rounds_.resize(pairs_->roundCount());
        std::iota(rounds_.begin(), rounds_.end(), 0);
        random.shuffle(std::span(rounds_));
        double errors = 0;
        for (const std::size_t round : rounds_) {
            const double startShare = random.uniform();
            errors += parallelSum(
                pairs_->tilesInRound(),
                [&](std::size_t index) {
                    const std::span<const Diagonal> tile = pairs_->tile(round, index);
                    const auto first =
                        static_cast<std::size_t>(startShare * static_cast<double>(tile.size()));
                    const double tail =
                        sweepPairs(tile.subspan(first), pairs_->words(), rule, positions_);
                    return tail + sweepPairs(tile.first(first), pairs_->words(), rule, positions_);
                },
                1);
            for (const Vertex v : pinned_) put(v);
        }
        const double count = problem_.graph.vertexCount();
        return errors / (count * std::min<double>(options_.k, count - 1) / 2);
    }

    void read(Points& positions) const override {
        positions.reset(start_.rows(), start_.columns());
        for (Vertex v = 0; v < positions.rows(); ++v) {
            for (std::size_t axis = 0; axis < positions.columns(); ++axis)
                positions[v][axis] = positions_[axis][pairs_->slotOf(v)];
        }
    }

private:
    void findPairs(const Progress& progress) {
        // A table with ranks serves every k, so it is kept for when k changes again.
        const bool isRanked =
            options_.k != LgsOptions::everyVertex && (!isStress_ || problem_.cache != nullptr);
        if (problem_.cache == nullptr) {
            ownPairs_.build(problem_, options_, isRanked, progress);
            pairs_ = &ownPairs_;
            return;
        }
        const PairsKey key{isRanked, options_.walkLength, options_.decay, options_.lengths,
                           problem_.seed};
        sharedPairs_ = problem_.recall(key, [&] {
            PairTable table;
            table.build(problem_, options_, isRanked, progress);
            return table;
        });
        pairs_ = sharedPairs_.get();
    }

    void placeAtStart() {
        // Repulsion makes an LGS layout larger than its distances, so a start within this range
        // keeps its size.
        takeStart(problem_,
                  {.factorFor = [&](const Points& start) { return pairs_->scaleFor(start); },
                   .leastKept = 0.1,
                   .mostKept = 3},
                  start_);
        pinned_.clear();
        for (Vertex v = 0; v < problem_.pinned.size(); ++v) {
            if (problem_.pinned[v] != 0) pinned_.push_back(v);
        }
        positions_.reset(pairs_->slotCount(), problem_.dimension);
        for (Vertex v = 0; v < start_.rows(); ++v) put(v);
    }

    void put(Vertex v) {
        for (std::size_t axis = 0; axis < problem_.dimension; ++axis)
            positions_[axis][pairs_->slotOf(v)] = static_cast<float>(start_[v][axis]);
    }

    PairRule ruleAt(double share) const {
        const double unit = square(pairs_->shortest());
        const double hottest = problem_.isWarm() ? 2 * unit : square(pairs_->diameter());
        const auto cooled = [&](double coldest, double by) {
            return hottest * std::pow(coldest / hottest, by);
        };
        PairRule rule{.unit = pairs_->unit()};
        if (isStress_) {
            rule.rate = static_cast<float>(cooled(0.01 * unit, share));
            return rule;
        }
        // Exponentially down to 1, and then as 1/t. A cold run first finds the global shape with
        // all pairs, which the near ones alone would leave tangled.
        const double shaping = problem_.isWarm() ? 0 : 0.15;
        const double cooling = shaping + (problem_.isWarm() ? 0.1 : 0.35);
        if (share < shaping) {
            rule.rate = static_cast<float>(cooled(0.3 * unit, share / shaping));
            return rule;
        }
        const double warmest = std::min(hottest, 10 * unit);
        const double rate =
            share < cooling
                ? warmest * std::pow(unit / warmest, (share - shaping) / (cooling - shaping))
                : unit / (1 + 40 * (share - cooling) / (1 - cooling));
        rule.k = static_cast<std::uint32_t>(options_.k);
        rule.rate = static_cast<float>(rate);
        rule.push = static_cast<float>(options_.alpha * std::min(rate, unit));
        rule.mostPush = static_cast<float>(std::min(rate, unit));
        return rule;
    }

    LgsOptions options_;
    Problem problem_;
    bool isStress_ = false;
    PairTable ownPairs_;
    std::shared_ptr<const PairTable> sharedPairs_;
    const PairTable* pairs_ = nullptr;
    Points start_;
    std::vector<Vertex> pinned_;
    Axes positions_;
    std::vector<std::size_t> rounds_;
    int iterations_ = 0;
    int iteration_ = 0;
};

}  // namespace

std::unique_ptr<Solver> makeDenseLgs(const LgsOptions& options) {
    return std::make_unique<DenseLgs>(options);
}

}  // namespace strata
