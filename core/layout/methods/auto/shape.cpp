#include "core/layout/methods/auto/shape.h"

#include <algorithm>
#include <cmath>

#include "core/graph/renumbering.h"
#include "core/hierarchy/hierarchy.h"
#include "core/layout/forces/pivot_start.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

struct ShapePivotsKey {
    using Result = Pivots;
    RunKey run;
    bool operator==(const ShapePivotsKey&) const = default;
};

/// A length for each arc, in the order of the renumbered graph, with a geometric mean of 1. It is 1
/// over the weight if the weights vary as distances do. Counts and flows span orders of magnitude,
/// and get a lower power.
std::vector<float> lengthsByWeight(const GraphView& graph, std::span<const Vertex> order) {
    if (!graph.isWeighted() || graph.hasLoops()) return {};
    std::vector<float> lengths;
    lengths.reserve(graph.arcCount());
    double sum = 0;
    double squares = 0;
    for (const Vertex v : order) {
        graph.forNeighbours(v, [&](Vertex, double weight) {
            const double logarithm = lengths.emplace_back(static_cast<float>(-std::log(weight)));
            sum += logarithm;
            squares += square(logarithm);
        });
    }
    const double mean = sum / static_cast<double>(lengths.size());
    const double deviation =
        std::sqrt(std::max(0.0, squares / static_cast<double>(lengths.size()) - square(mean)));
    if (deviation < 1e-3) return {};
    // Where all pairs are joined, the weights are all that there is to show.
    const double density = graph.density();
    const double power = std::min(1.0, std::lerp(0.4, 0.8, density) / deviation);
    const double shortest = std::lerp(0.35, 0.05, density);
    for (float& length : lengths)
        length = static_cast<float>(std::clamp(std::exp(power * (length - mean)), shortest, 4.0));
    return lengths;
}

}  // namespace

Shape::Shape(const Problem& problem, std::span<const Vertex> order, const RunKey& key,
             const AutoConstants& constants, const Progress& progress)
    : problem_(problem), order_(order), constants_(constants) {
    pivots_ = problem.recall(ShapePivotsKey{key}, [&] {
        const Graph& sorted = graph();
        return Pivots(sorted, lengths_, budgetFor(key.effort, sorted.vertexCount()).pivots,
                      problem.seed, progress, Pivots::Precision::Coarse);
    });
    measurePivots();
}

const Graph& Shape::graph() {
    if (!graph_) {
        graph_ = renumbered(problem_.graph, order_);
        lengths_ = lengthsByWeight(problem_.graph, order_);
    }
    return *graph_;
}

void Shape::measurePivots() {
    const Vertex count = pivots_->vertexCount();
    double sum = 0;
    double samples = 0;
    for (Vertex v = 0; v < count; v += count / 200 + 1, ++samples) {
        for (std::size_t pivot = 0; pivot < pivots_->count(); ++pivot)
            sum += 1 / square(std::max(pivots_->spacing(), pivots_->distance(pivot, v)));
    }
    unitStiffness_ = sum / samples;
    const double verticesInSquareHop =
        count * unitStiffness_ / static_cast<double>(pivots_->count());
    // A mesh gets room for all of its vertices. A graph that is far too full for the plane keeps
    // its neighbourhoods better with less.
    const double room = std::sqrt(verticesInSquareHop) / constants_.verticesAlongHop;
    roomyHopLength_ = constants_.hopLength * std::max({1.0, std::min(room, 2.0), room / 1.5});
}

void Shape::begin(ForceEngine& engine) const {
    engine.reset(pivots_->vertexCount(), problem_.dimension);
    layOutFromPivots(*pivots_, problem_.dimension, problem_.seed, engine.positions());
}

/// In a large mesh the pivots nearly agree, so they take turns, and inertia averages their pulls.
/// All of them act in the last iterations, so that the layout comes to rest.
PivotSprings Shape::nextSprings(const Axes& positions, double share) {
    constexpr Vertex fewestForBatches = 2000;
    constexpr std::size_t leastInBatch = 16;
    constexpr double lastShareInBatches = 0.9;
    const bool isLargeMesh = pivots_->vertexCount() >= fewestForBatches &&
                             problem_.hierarchy != nullptr &&
                             problem_.hierarchy->grouping().kind == Grouping::Kind::Regions;
    const std::size_t batches = isLargeMesh && share < lastShareInBatches
                                    ? std::clamp<std::size_t>(pivots_->count() / leastInBatch, 1, 4)
                                    : 1;
    return pivots_->springs(positions, pivotPlaces_, turn_++ % batches, batches);
}

Findings Shape::shape(ForceEngine& engine, double share) {
    const Graph& sorted = graph();
    Forces forces{.springs = {.offsets = sorted.offsets(),
                              .targets = sorted.targets(),
                              .slack = static_cast<float>(constants_.shapingSlack),
                              .restLengths = lengths_},
                  .pivots = nextSprings(engine.positions(), share)};
    forces.pivots->strength *= static_cast<float>(constants_.shapingPivotStrength);
    return engine.step(forces, {.rate = static_cast<float>(1 - 0.5 * share),
                                .inertia = static_cast<float>(constants_.shapingInertia -
                                                              0.5 * std::pow(share, 4)),
                                .longestStep = pivots_->spacing()});
}

PivotSprings Shape::springs(const Axes& positions, double hopLength, double stiffness,
                            double share) {
    PivotSprings springs = nextSprings(positions, share);
    const double batches =
        static_cast<double>(pivots_->count()) / static_cast<double>(springs.distances.size());
    springs.stretch = static_cast<float>(hopLength);
    springs.core *= static_cast<float>(hopLength);
    springs.strength = static_cast<float>(batches * stiffness * square(hopLength) / unitStiffness_);
    return springs;
}

}  // namespace strata
