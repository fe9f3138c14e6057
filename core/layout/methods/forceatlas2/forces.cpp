#include "core/layout/methods/forceatlas2/forces.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {

void ForceAtlas2Forces::prepare(const Problem& problem, const ForceAtlas2Options& options) {
    options_ = options;
    meanWeight_ = problem.graph.meanWeight();
    // Pairs far closer than an edge is long would otherwise fling each other across the layout.
    law_ = {.falloff =
                options.law == ForceLaw::Paper ? Falloff::InverseSquare : Falloff::InverseDistance,
            .softening = static_cast<float>(
                0.01 * std::pow(options.scaling, options.law == ForceLaw::Paper ? 2.0 / 3 : 1))};
    prepareMasses(problem);
    prepareSprings(problem);
    prepareOrientation(problem);
}

void ForceAtlas2Forces::prepareMasses(const Problem& problem) {
    // Mass is degree + 1. An aggregate's is the sum of its members', in units that keep the mean
    // what it would be for plain vertices, so that one set of constants suits every level.
    const GraphView& graph = problem.graph;
    const Vertex count = graph.vertexCount();
    const bool byVolume = options_.law == ForceLaw::Paper || graph.hasLoops();
    const auto bulk = [&](Vertex v) { return byVolume ? graph.volume(v) : graph.degree(v); };
    const auto size = [&](Vertex v) { return problem.sizes.empty() ? 1.0 : problem.sizes[v]; };
    const double totalBulk = parallelSum(count, bulk);
    const double perBulk = totalBulk > 0 ? static_cast<double>(graph.arcCount()) / totalBulk : 0;
    const double perSize = count / parallelSum(count, size);
    masses_.resize(count);
    totalMass_ = parallelSum(count, [&](Vertex v) -> double {
        return masses_[v] = static_cast<float>(perBulk * bulk(v) + perSize * size(v));
    });
}

void ForceAtlas2Forces::prepareSprings(const Problem& problem) {
    const GraphView& graph = problem.graph;
    strengths_.resize(graph.isWeighted() || options_.dissuadeHubs ? graph.arcCount() : 0);
    const double meanMass = totalMass_ / graph.vertexCount();
    parallelFor(strengths_.empty() ? 0 : graph.vertexCount(), [&](Vertex v) {
        Arc arc = graph.offsets()[v];
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            double strength = weight / meanWeight_;
            if (options_.weightInfluence != 1)
                strength = std::pow(strength, options_.weightInfluence);
            // Both ends must feel the same pull, or the layout would never come to rest.
            if (options_.dissuadeHubs) strength *= meanMass / std::max(masses_[u], masses_[v]);
            strengths_[arc++] = static_cast<float>(std::clamp(strength, 1e-3, 1e4));
        });
    });
    springs_ = {graph.offsets(), graph.targets(), strengths_,
                options_.linLog ? Pull::Logarithmic : Pull::Linear};
}

void ForceAtlas2Forces::prepareOrientation(const Problem& problem) {
    const Anchors* anchors = problem.anchors;
    const bool isAnchored = anchors != nullptr && anchors->count() > 0;
    orientation_.reset(isAnchored ? masses_.size() : 0, problem.dimension);
    if (!isAnchored) return;

    // Under Gephi's law the other forces are far stronger, so this one is scaled to rival the
    // repulsion at the rim, and is shared among a vertex's many outer edges.
    const double outerWeight = std::reduce(anchors->weights.begin(), anchors->weights.end());
    const double meanWeight = problem.graph.edgeCount() > 0
                                  ? meanWeight_
                                  : outerWeight / static_cast<double>(anchors->count());
    double constant = options_.orientation / meanWeight;
    if (options_.law == ForceLaw::Gephi) {
        const double share =
            1 / std::max(1.0, outerWeight / meanWeight / static_cast<double>(masses_.size()));
        constant *=
            share * options_.scaling * square(totalMass_) / static_cast<double>(masses_.size());
    }
    guard_ = static_cast<float>(std::sqrt(options_.scaling * totalMass_));
    for (std::size_t anchor = 0; anchor < anchors->count(); ++anchor) {
        const ConstPoint place = anchors->place(anchor);
        const double pull =
            std::min(1e9, constant * anchors->weights[anchor]) / std::max(norm(place), 1e-9);
        for (std::size_t axis = 0; axis < problem.dimension; ++axis) {
            orientation_[axis][anchors->vertices[anchor]] += static_cast<float>(pull * place[axis]);
        }
    }
    // The aggregate should turn, not travel, so the net force is taken out again.
    for (std::size_t axis = 0; axis < problem.dimension; ++axis) {
        float* along = orientation_[axis];
        const auto perMass =
            static_cast<float>(std::reduce(along, along + masses_.size()) / totalMass_);
        for (std::size_t v = 0; v < masses_.size(); ++v) along[v] -= perMass * masses_[v];
    }
}

void ForceAtlas2Forces::inflateDiscs(double share) {
    constexpr double padding = 1.15;  // discs under pressure sink into each other a little
    springs_.slack = law_.contact = static_cast<float>(share * 2 * padding * options_.vertexRadius);
}

void ForceAtlas2Forces::repel(const Axes& positions) {
    repulsion_.compute(positions, masses_, law_, static_cast<float>(options_.theta), field_);
}

void ForceAtlas2Forces::total(const Axes& positions, Vertex begin, Vertex end, Axes& forces) const {
    attract(springs_, positions, begin, end, forces);
    const auto scaling = static_cast<float>(options_.scaling);
    const auto gravity = static_cast<float>(options_.gravity);
    const bool isStrong = options_.strongGravity;
    const bool isAnchored = orientation_.count() > 0;
    withDimension(positions.dimension(), [&](auto dimension) {
        for (std::size_t v = begin; v < end; ++v) {
            float squared = 1e-4F;
            for (std::size_t axis = 0; axis < dimension; ++axis)
                squared += square(positions[axis][v]);
            const float inverse = 1 / std::sqrt(squared);
            const float inward = isStrong ? gravity : gravity * inverse;
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                float force =
                    masses_[v] * (scaling * field_[axis][v] - inward * positions[axis][v]);
                if (isAnchored) force += std::min(inverse, 1 / guard_) * orientation_[axis][v];
                forces[axis][v] += force;
            }
        }
    });
}

double ForceAtlas2Forces::balancingScale(const Axes& positions, Axes& scratch) {
    // Each force's virial, the sum of position times force, goes as a power of the scale.
    const auto count = static_cast<Vertex>(masses_.size());
    const auto virial = [&](const Axes& forces, bool perMass) {
        return parallelSum(count, [&](Vertex v) {
            double sum = 0;
            for (std::size_t axis = 0; axis < positions.dimension(); ++axis) {
                sum += static_cast<double>(positions[axis][v]) * forces[axis][v];
            }
            return perMass ? sum * masses_[v] : sum;
        });
    };
    repel(positions);
    parallelBlocks(count, defaultBlockSize, [&](Vertex begin, Vertex end) {
        attract(springs_, positions, begin, end, scratch);
    });
    const double pushing = options_.scaling * virial(field_, true);
    const double pulling = -virial(scratch, false);
    const double inertia = virial(positions, true);
    const double falling =
        options_.gravity * (options_.strongGravity ? inertia : std::sqrt(inertia * totalMass_));
    if (!(pushing > 0 && pulling + falling > 0)) return 1;

    const double pushPower = options_.law == ForceLaw::Paper ? -1 : 0;
    const double pullPower = (options_.linLog ? 1.2 : 2) - pushPower;
    const double fallPower = (options_.strongGravity ? 2 : 1) - pushPower;
    const double byPull = std::pow(pushing / std::max(pulling, 1e-30), 1 / pullPower);
    const double byFall = std::pow(pushing / std::max(falling, 1e-30), 1 / fallPower);
    return 1 / std::hypot(1 / byPull, 1 / byFall);
}

}  // namespace strata
