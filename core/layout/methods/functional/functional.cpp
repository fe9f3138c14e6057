#include "core/layout/methods/functional/functional.h"

#include <algorithm>
#include <cmath>

#include "core/kernels/line_potential.h"
#include "core/layout/running/start.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The point where a line search ends, and how much lower the functional is there.
struct LineMinimum {
    float step = 0;
    double change = 0;
};

class Functional final : public Solver {
public:
    explicit Functional(const FunctionalOptions& options) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override {
        problem_ = problem;
        progress_ = &progress;
        perWeight_ = options_.attraction / problem.graph.meanWeight();
        iteration_ = 0;
        placeAtStart();
        return {options_.iterations, options_.settle};
    }

    double step() override {
        ++iteration_;
        const Vertex count = problem_.graph.vertexCount();
        // The paper's points lie on the unit sphere. They move out when the layout would reach
        // them.
        reach_ = 1;
        for (std::size_t axis = 0; axis < problem_.dimension; ++axis) {
            for (Vertex v = 0; v < count; ++v)
                reach_ = std::max(reach_, 2.5F * std::abs(positions_[axis][v]));
        }
        // A large graph moves a thin, scattered batch of vertices at once.
        const Vertex batches = count < 200 ? count : 61;
        for (Vertex batch = 0; batch < batches; ++batch) {
            const Vertex size = (count - batch + batches - 1) / batches;
            moves_.reset(size, problem_.dimension);
            energy_ += parallelSum(
                size, [&](Vertex i) { return findMove(batch + i * batches, moves_[i]); },
                count < 1000 ? 2 : 1);
            for (Vertex i = 0; i < size; ++i) {
                for (std::size_t axis = 0; axis < problem_.dimension; ++axis)
                    positions_[axis][batch + i * batches] += moves_[i][axis];
            }
        }
        // Vertices that move at once make the running total drift.
        if (batches < count && iteration_ % 8 == 0) energy_ = springEnergy() + repulsionEnergy();
        return energy_;
    }

    void read(Points& positions) const override { positions_.copyTo(positions); }
    bool followsAnchors() const override { return true; }

private:
    struct Scratch {
        std::vector<double> target;
        std::vector<double> pull;
        std::vector<float> direction;
    };

    double squaredGap(Vertex u, Vertex v) const {
        double sum = 0;
        for (std::size_t axis = 0; axis < problem_.dimension; ++axis)
            sum += square(positions_[axis][u] - positions_[axis][v]);
        return sum;
    }

    double strengthOf(double weight) const {
        return std::max(perWeight_ * weight, 1e-3 * options_.attraction);
    }

    double springEnergy() const {
        double sum = 0;
        problem_.graph.forEdges([&](Vertex u, Vertex v, double weight) {
            sum += strengthOf(weight) * squaredGap(u, v);
        });
        return sum;
    }

    double repulsionEnergy() const {
        return options_.repulsion * parallelSum(
                                        problem_.graph.vertexCount(),
                                        [&](Vertex v) {
                                            progress_->checkpoint();
                                            double sum = 0;
                                            for (Vertex u = 0; u < v; ++u)
                                                sum += 1 / std::sqrt(squaredGap(u, v) + softening_);
                                            return sum;
                                        },
                                        64);
    }

    void placeAtStart() {
        takeStart(problem_, withinRadius(1), start_);
        const bool keepsScale = !problem_.pinned.empty();
        positions_.assign(start_);
        const double edge = std::cbrt(options_.repulsion / options_.attraction);
        softening_ = static_cast<float>(1e-4 * square(edge));

        // Springs grow as scale^2 and repulsion falls as 1 / scale, so the best scale is known.
        double factor = 1;
        if (!keepsScale) {
            const double springs = springEnergy();
            factor = springs > 0 ? std::cbrt(repulsionEnergy() / (2 * springs))
                                 : edge * std::sqrt(start_.rows());
            scale(start_.values(), factor);
            positions_.assign(start_);
        }
        gatherAnchors(factor);
        energy_ = springEnergy() + repulsionEnergy();
    }

    /// All of a vertex's anchors pull like one spring, to their weighted mean.
    void gatherAnchors(double radius) {
        anchorPulls_.reset(problem_.graph.vertexCount(), problem_.dimension);
        anchorStrengths_.assign(problem_.graph.vertexCount(), 0);
        const Anchors* anchors = problem_.anchors;
        for (std::size_t i = 0; anchors != nullptr && i < anchors->count(); ++i) {
            // A far neighbour would tear the aggregate apart, so it stands just outside the ball.
            const double strength =
                std::min(strengthOf(anchors->weights[i]), 10 * options_.attraction);
            addScaled(anchorPulls_[anchors->vertices[i]],
                      strength * radius / std::max(1.0, norm(anchors->place(i)) / 1.5),
                      anchors->place(i));
            anchorStrengths_[anchors->vertices[i]] += strength;
        }
    }

    std::size_t lineCount(Vertex v) const {
        if (options_.searchPoints == SearchPoints::Simplex) return problem_.dimension + 1;
        if (options_.searchPoints == SearchPoints::Neighbours)
            return std::size_t{2} * std::min(problem_.graph.degree(v), 6U);
        return 2 * problem_.dimension;
    }

    void findSearchPoint(Vertex v, std::size_t line, Random& random, Point target) const {
        const auto dimension = static_cast<double>(target.size());
        std::ranges::fill(target, 0);
        if (options_.searchPoints == SearchPoints::Neighbours) {
            const std::span<const Vertex> neighbours = problem_.graph.neighbours(v);
            const Vertex u = neighbours[(line / 2 + 6 * iteration_) % neighbours.size()];
            for (std::size_t axis = 0; axis < target.size(); ++axis) {
                // Also its mirror image: lines towards neighbours alone could only shrink the
                // layout.
                target[axis] = line % 2 == 0 ? positions_[axis][u]
                                             : 2 * positions_[axis][v] - positions_[axis][u];
            }
            return;
        }
        if (options_.searchPoints == SearchPoints::Axes) {
            target[line / 2] = line % 2 == 0 ? 1 : -1;
        } else if (options_.searchPoints == SearchPoints::Random) {
            randomInBall(random, target);
        } else if (line < target.size()) {  // the simplex's last corner lies opposite (1, ..., 1)
            std::ranges::fill(target, (1 / std::sqrt(dimension + 1) - 1) / dimension);
            target[line] += 1;
        } else {
            std::ranges::fill(target, -1);
        }
        scale(target, reach_ / norm(target));
    }

    /// Along a line the springs add slope * t + curve * t^2. Steps of all sizes are tried, and then
    /// finer ones around the best.
    LineMinimum searchLine(Vertex v, std::span<const float> direction, double slope,
                           double curve) const {
        LineMinimum best;
        const auto tryAll = [&](const LineSamples& steps) {
            const LineSamples changes =
                potentialAlongLine(positions_, v, direction, steps, softening_);
            for (std::size_t i = 0; i < steps.size(); ++i) {
                const double change =
                    steps[i] * (slope + steps[i] * curve) + options_.repulsion * changes[i];
                if (change < best.change) best = {steps[i], change};
            }
        };
        LineSamples steps{0.5F};
        for (std::size_t i = 1; i < steps.size(); ++i) steps[i] = steps[i - 1] / 2;
        tryAll(steps);
        if (best.step == 0) return best;
        for (std::size_t i = 0; i < steps.size(); ++i)
            steps[i] = best.step * (0.55F + 0.09F * static_cast<float>(i));
        tryAll(steps);
        return best;
    }

    /// Writes the best move and returns the change that it makes.
    double findMove(Vertex v, std::span<float> move) {
        progress_->checkpoint();
        if (!problem_.pinned.empty() && problem_.pinned[v] != 0) return 0;
        auto& scratch = scratch_.local();
        auto& target = scratch.target;
        auto& pull = scratch.pull;
        auto& direction = scratch.direction;
        target.resize(move.size());
        direction.resize(move.size());
        pull.assign(anchorPulls_[v].begin(), anchorPulls_[v].end());
        double stiffness = anchorStrengths_[v];
        problem_.graph.forNeighbours(v, [&](Vertex u, double weight) {
            stiffness += strengthOf(weight);
            for (std::size_t axis = 0; axis < pull.size(); ++axis)
                pull[axis] += strengthOf(weight) * positions_[axis][u];
        });
        if (stiffness == 0) return 0;  // with no spring, the energy has no minimum

        Random random(problem_.seed, iteration_, v);
        double best = 0;
        for (std::size_t line = 0; line < lineCount(v); ++line) {
            findSearchPoint(v, line, random, target);
            double slope = 0;
            double curve = 0;
            for (std::size_t axis = 0; axis < move.size(); ++axis) {
                direction[axis] = static_cast<float>(target[axis] - positions_[axis][v]);
                slope += 2 * direction[axis] * (stiffness * positions_[axis][v] - pull[axis]);
                curve += stiffness * square(direction[axis]);
            }
            const LineMinimum minimum = searchLine(v, direction, slope, curve);
            if (minimum.change >= best) continue;
            best = minimum.change;
            for (std::size_t axis = 0; axis < move.size(); ++axis)
                move[axis] = minimum.step * direction[axis];
        }
        return best;
    }

    FunctionalOptions options_;
    Problem problem_;
    const Progress* progress_ = nullptr;
    double perWeight_ = 1;
    float softening_ = 0;
    float reach_ = 1;
    double energy_ = 0;
    std::size_t iteration_ = 0;
    Points start_;
    Axes positions_;
    Matrix<float> moves_;
    Points anchorPulls_;
    std::vector<double> anchorStrengths_;
    PerThread<Scratch> scratch_;
};

}  // namespace

std::unique_ptr<Solver> makeFunctional(const FunctionalOptions& options) {
    return std::make_unique<Functional>(options);
}

}  // namespace strata
