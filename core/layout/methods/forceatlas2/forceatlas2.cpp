#include "core/layout/methods/forceatlas2/forceatlas2.h"

#include <algorithm>
#include <cmath>

#include "core/layout/methods/forceatlas2/forces.h"
#include "core/layout/running/start.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr std::size_t vertexBlock = 1024;

struct Motion {
    double swing = 0;     ///< How much the forces changed direction since the last iteration.
    double traction = 0;  ///< How much they kept it.
    double squaredForces = 0;

    Motion& operator+=(const Motion& other) {
        swing += other.swing;
        traction += other.traction;
        squaredForces += other.squaredForces;
        return *this;
    }
};

class ForceAtlas2 final : public Solver {
public:
    explicit ForceAtlas2(const ForceAtlas2Options& options) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& /*progress*/) override {
        count_ = problem.graph.vertexCount();
        pinned_ = problem.pinned;
        model_.prepare(problem, options_);
        forces_.reset(count_, problem.dimension);
        placeAtStart(problem);
        earlierForces_.reset(count_, problem.dimension);
        swings_.resize(count_);
        speed_ = 1;
        steps_ = 0;
        // Discs cannot pass each other, so they only start to grow once the points have untangled.
        hasDiscs_ = options_.preventOverlap && problem.role != Problem::Role::Aggregate;
        const int planned = problem.iterations > 0 ? problem.iterations : options_.iterations;
        inflationSteps_ = std::clamp(planned / 8, 1, 100);
        inflationStart_ = problem.startHasScale ? 0 : 5 * inflationSteps_;
        return {options_.iterations, options_.settle,
                hasDiscs_ ? inflationStart_ + 2 * inflationSteps_ : 0};
    }

    double step() override {
        if (hasDiscs_) model_.inflateDiscs(std::min(1.0, inflation()));
        std::swap(forces_, earlierForces_);
        model_.repel(positions_);
        const Motion motion = sumOverBlocks(count_, vertexBlock, [&](Vertex begin, Vertex end) {
            model_.total(positions_, begin, end, forces_);
            return measure(begin, end);
        });
        adaptSpeed(motion);
        ++steps_;
        parallelBlocks(count_, vertexBlock, [&](Vertex begin, Vertex end) { move(begin, end); });
        return std::sqrt(motion.squaredForces);
    }

    void read(Points& positions) const override { positions_.copyTo(positions); }
    bool followsAnchors() const override { return true; }

private:
    void placeAtStart(const Problem& problem) {
        StartScale wanted = withinRadius(count_);  // the paper's choice for a whole graph
        wanted.mostKept = HUGE_VAL;
        takeStart(problem, wanted, start_);
        const bool keepsScale = problem.startHasScale || !pinned_.empty();
        positions_.assign(start_);
        if (!keepsScale && (problem.role != Problem::Role::Whole || problem.keepsPicture)) {
            // Start at the balanced scale: a short run has no iterations to spare for growing or
            // shrinking, and that would distort a picture that is to be kept.
            scale(start_.values(), model_.balancingScale(positions_, forces_));
            positions_.assign(start_);
            forces_.reset(count_, problem.dimension);
        }
    }

    /// 0 until the discs begin to grow, 1 when they are full, and more after.
    double inflation() const {
        return std::max(0.0, static_cast<double>(steps_ - inflationStart_) / inflationSteps_);
    }

    Motion measure(Vertex begin, Vertex end) {
        for (Vertex v = begin; v < end && !pinned_.empty(); ++v) {
            for (std::size_t axis = 0; axis < forces_.dimension() && pinned_[v] != 0; ++axis)
                forces_[axis][v] = 0;
        }
        const std::span<const float> masses = model_.masses();
        return withDimension(forces_.dimension(), [&](auto dimension) {
            Motion motion;
            for (std::size_t v = begin; v < end; ++v) {
                double changed = 0;  // squares of forces can overflow a float
                double kept = 0;
                for (std::size_t axis = 0; axis < dimension; ++axis) {
                    const double now = forces_[axis][v];
                    changed += square(now - earlierForces_[axis][v]);
                    kept += square(now + earlierForces_[axis][v]);
                    motion.squaredForces += square(now);
                }
                const double swing = masses[v] * std::sqrt(changed);
                swings_[v] = static_cast<float>(swing);
                motion.swing += swing;
                motion.traction += masses[v] * std::sqrt(kept) / 2;
            }
            return motion;
        });
    }

    void adaptSpeed(const Motion& motion) {
        if (motion.swing <= 0) return;
        const double wanted = options_.tolerance * motion.traction / motion.swing;
        speed_ = std::clamp(wanted, 1e-6, std::min(1.5 * speed_, 1e3));
    }

    void move(Vertex begin, Vertex end) {
        const auto speed = static_cast<float>(speed_);
        // Discs bounce off each other, and come to rest only if the steps shrink.
        const float caution = hasDiscs_ ? static_cast<float>(1 / (1 + inflation())) : 1;
        withDimension(forces_.dimension(), [&](auto dimension) {
            for (std::size_t v = begin; v < end; ++v) {
                const float own = caution * speed / (1 + std::sqrt(speed * swings_[v]));
                for (std::size_t axis = 0; axis < dimension; ++axis) {
                    positions_[axis][v] += own * forces_[axis][v];
                }
            }
        });
    }

    ForceAtlas2Options options_;
    ForceAtlas2Forces model_;
    Vertex count_ = 0;
    std::span<const std::uint8_t> pinned_;
    Points start_;
    Axes positions_;
    Axes forces_;
    Axes earlierForces_;
    std::vector<float> swings_;
    double speed_ = 1;
    int steps_ = 0;
    bool hasDiscs_ = false;
    int inflationStart_ = 0;
    int inflationSteps_ = 1;
};

}  // namespace

std::unique_ptr<Solver> makeForceAtlas2(const ForceAtlas2Options& options) {
    return std::make_unique<ForceAtlas2>(options);
}

}  // namespace strata
