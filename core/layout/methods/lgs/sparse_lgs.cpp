#include <algorithm>
#include <cmath>

#include "core/layout/forces/force_engine.h"
#include "core/layout/forces/pivot_start.h"
#include "core/layout/methods/lgs/lgs.h"
#include "core/layout/methods/lgs/near_springs.h"
#include "core/layout/running/start.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

struct LgsPivotsKey {
    using Result = Pivots;
    int count;
    Lengths lengths;
    Seed seed;
    bool operator==(const LgsPivotsKey&) const = default;
};

/// A vertex's k nearest are represented by a sample of the very nearest, and by those pivots that
/// are among them. The repulsion of all others comes from the tree.
class SparseLgs final : public Solver {
public:
    explicit SparseLgs(const LgsOptions& options) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override {
        count_ = problem.graph.vertexCount();
        const auto k = std::min(static_cast<Vertex>(options_.k), count_ - 1);
        repulsion_ = static_cast<float>(options_.alpha * (count_ - 1 - k) / (count_ - 1));

        std::vector<float> lengths;
        findEdgeLengths(problem, options_.lengths, lengths);
        pivots_ =
            problem.recall(LgsPivotsKey{options_.pivots, options_.lengths, problem.seed}, [&] {
                return Pivots(problem.graph, lengths, static_cast<std::size_t>(options_.pivots),
                              problem.seed, progress);
            });
        // The tree also repels the near pairs, which shorter springs make up for.
        const std::size_t nearest =
            k <= mostExplored ? k : std::min<std::size_t>(mostExplored, repulsion_ > 0 ? 200 : 16);
        near_ = nearSprings(problem, options_, lengths, nearest, repulsion_, progress);
        findReaches(k, nearest);

        engine_.reset(count_, problem.dimension, problem.pinned);
        if (problem.start == nullptr || problem.role == Problem::Role::Aggregate) {
            layOutFromPivots(*pivots_, problem.dimension, problem.seed, engine_.positions());
        } else {
            Points start;
            takeStart(problem,
                      {.factorFor =
                           [&](const Points& points) {
                               return pivots_->sampleStress(points).bestScale();
                           },
                       .mostKept = repulsion_ > 0 ? HUGE_VAL : 0},
                      start);
            engine_.positions().assign(start);
        }
        // These steps are gentler than a dense sweep, so they take some more.
        iterations_ = problem.iterations > 0 ? problem.iterations : options_.iterations + 60;
        iteration_ = 0;
        return {iterations_};
    }

    double step() override {
        Forces forces{.springs = near_.springs(),
                      .stiffnesses = near_.stiffnesses,
                      .addedStiffness = 4 * repulsion_,
                      .repulsion = repulsion_,
                      .law = {.falloff = Falloff::InverseSquare, .softening = 0.25F},
                      .theta = 1.2F};
        if (usesPivots_) {
            forces.pivots.emplace(pivots_->springs(engine_.positions(), pivotPlaces_));
            forces.pivots->reaches = reaches_.empty() ? nullptr : reaches_.data();
        }
        const double share = shareOfSchedule(iteration_++, iterations_);
        const Findings found =
            engine_.step(forces, {.rate = static_cast<float>(1 - 0.9 * share),
                                  .inertia = static_cast<float>(0.88 - 0.4 * std::pow(share, 4)),
                                  .longestStep = pivots_->spacing()});
        if (usesPivots_) return found.stress.stress();
        return sumOverBlocks(count_, 1024,
                             [&](Vertex begin, Vertex end) { return nearStress(begin, end); })
            .stress();
    }

    void read(Points& positions) const override { engine_.positions().copyTo(positions); }
    std::string remark() const override { return "in the sparse form"; }

private:
    /// Each pivot stands for n / pivots vertices, so a vertex's k nearest reach as far as so many.
    void findReaches(Vertex k, std::size_t covered) {
        usesPivots_ = k > covered;
        reaches_.assign(usesPivots_ && k < count_ - 1 ? paddedForLanes(count_) : 0, 0);
        const std::size_t pivots = pivots_->count();
        const double wanted = static_cast<double>(k) / count_ * static_cast<double>(pivots);
        parallelBlocks(
            reaches_.empty() ? 0 : count_, defaultBlockSize, [&](Vertex begin, Vertex end) {
                std::vector<float> distances(pivots);
                for (Vertex v = begin; v < end; ++v) {
                    const auto kept =
                        std::min(pivots, static_cast<std::size_t>(wanted + Random(v).uniform()));
                    if (kept == 0) continue;
                    for (std::size_t pivot = 0; pivot < pivots; ++pivot)
                        distances[pivot] = pivots_->distance(pivot, v);
                    std::ranges::nth_element(
                        distances, distances.begin() + static_cast<std::ptrdiff_t>(kept - 1));
                    reaches_[v] = distances[kept - 1];
                }
            });
    }

    /// Estimated from one vertex in sixteen.
    StressSums nearStress(Vertex begin, Vertex end) const {
        const Springs springs = near_.springs();
        StressSums sums;
        for (Vertex v = begin; v < end; v += 16) {
            for (Arc arc = springs.offsets[v]; arc < springs.offsets[v + 1]; ++arc) {
                double squared = 0;
                for (std::size_t axis = 0; axis < engine_.positions().dimension(); ++axis)
                    squared += std::pow(engine_.positions()[axis][v] -
                                            engine_.positions()[axis][springs.targets[arc]],
                                        2);
                const double ratio = std::sqrt(squared) / springs.restLengths[arc];
                sums += {1, ratio, ratio * ratio};
            }
        }
        return sums;
    }

    LgsOptions options_;
    Vertex count_ = 0;
    float repulsion_ = 0;
    std::shared_ptr<const Pivots> pivots_;
    bool usesPivots_ = false;
    std::vector<float> reaches_;
    SpringTable near_;
    ForceEngine engine_;
    Axes pivotPlaces_;
    int iterations_ = 0;
    int iteration_ = 0;
};

}  // namespace

std::unique_ptr<Solver> makeSparseLgs(const LgsOptions& options) {
    return std::make_unique<SparseLgs>(options);
}

}  // namespace strata
