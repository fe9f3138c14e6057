#include "core/layout/methods/auto/recipe.h"

#include <algorithm>
#include <cmath>

#include "core/layout/running/vector_neighbours.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// From `first` to `last` on a logarithmic scale.
double eased(double first, double last, double share) {
    return first * std::pow(last / first, share);
}

}  // namespace

Budget budgetFor(Effort effort, Vertex vertices) {
    const double ease = std::sqrt(1e5 / vertices);
    const auto scaled = [&](double usual, double least, double most) {
        return static_cast<std::size_t>(std::clamp(usual * ease, least, most));
    };
    const auto iterations = [&](double usual, double least, double most) {
        const std::size_t enoughForTiny = std::size_t{10} * vertices;
        return static_cast<int>(std::min(scaled(usual, least, most), enoughForTiny));
    };
    if (effort == Effort::Draft) {
        return {.pivots = 32,
                .farSprings = 6,
                .shapingIterations = iterations(8, 15, 40),
                .refiningIterations = iterations(12, 25, 60),
                .mapIterations = iterations(14, 30, 100)};
    }
    if (effort == Effort::Normal) {
        return {.pivots = scaled(130, 40, 96),
                .farSprings = scaled(20, 6, 20),
                .shapingIterations = iterations(12, 30, 100),
                .refiningIterations = iterations(28, 60, 200),
                .mapIterations = iterations(23, 56, 250)};
    }
    return {.pivots = scaled(200, 64, 160),
            .farSprings = scaled(40, 12, 48),
            .shapingIterations = iterations(30, 60, 200),
            .refiningIterations = iterations(80, 150, 400),
            .pivotStiffness = 0.8,
            .mapIterations = iterations(130, 200, 700)};
}

Forces Balance::forces(const SpringTable& springs, double theta) const {
    Forces all{.springs = springs.springs(),
               .stiffnesses = springs.stiffnesses,
               .repulsion = static_cast<float>(repulsion),
               .law = {.falloff = Falloff::Student, .softening = 1},
               .theta = static_cast<float>(theta),
               .farFieldIterations = farFieldIterations};
    all.springs.pull = Pull::Student;
    all.springs.slack = static_cast<float>(slack);
    all.springs.tension = static_cast<float>(tension);
    all.springs.fade = static_cast<float>(fade);
    return all;
}

Momentum::Pace Balance::pace() const {
    return {.rate = static_cast<float>(rate),
            .inertia = static_cast<float>(inertia),
            .longestStep = static_cast<float>(longestStep),
            .mostGain = static_cast<float>(mostGain)};
}

Balance between(const Balance& from, const Balance& to, double share) {
    Balance mixed;
    for (double Balance::*field :
         {&Balance::repulsion, &Balance::rate, &Balance::longestStep, &Balance::mostGain})
        mixed.*field = eased(from.*field, to.*field, share);
    for (double Balance::*field :
         {&Balance::tension, &Balance::slack, &Balance::fade, &Balance::inertia,
          &Balance::pivotStiffness, &Balance::scaleFreedom})
        mixed.*field = std::lerp(from.*field, to.*field, share);
    mixed.farFieldIterations = std::min(from.farFieldIterations, to.farFieldIterations);
    return mixed;
}

AutoConstants forVectors(AutoConstants constants, const VectorNeighbours& vectors) {
    AutoConstants& c = constants;
    // With many clusters, each would be too small for its label.
    const double crowding = std::min(0.35, std::log10(std::max(1.0, vectors.clusterCount / 12.0)));
    const double evenness = vectors.isOneCloud() ? 1 : std::max(vectors.flatness, crowding);
    c.cutDiscount = 1;
    c.tether = c.coarseTether = 0;
    c.gravity = eased(0.22, 1, evenness);
    c.homeSpread = eased(c.homeSpread, 0.7, evenness);
    // A flat cloud has no spare neighbours to hold its sparse rim, which would break off.
    if (vectors.isOneCloud()) c.homeSpread *= 1 - 0.17 * vectors.flatness;
    c.firstCoarseRepulsion = 0.09;
    c.lastCoarseRepulsion = 0.2;
    c.sharedRepulsion = 3.5;
    c.scatter = 0.3;
    c.firstMapRepulsion = 0.065;
    c.lastMapRepulsion = eased(0.103, 0.32, evenness);
    c.degreeFalloff = 0.6;
    c.rampShare = 0.42;
    c.mapSlack = 0.15;
    c.fade = 0.004;
    c.firstMapRate = 2.9;
    c.lastMapRate = 1.6;
    return constants;
}

Balance mapBalance(const AutoConstants& constants, double meanDegree, double locality,
                   double share) {
    const AutoConstants& c = constants;
    const double ramp = std::min(1.0, share / c.rampShare);
    const double weakening =
        std::pow(std::clamp(meanDegree / c.usualDegree, 1.0, 6.0), c.degreeFalloff);
    return {
        .repulsion = eased(c.firstMapRepulsion, c.lastMapRepulsion, ramp) / (weakening * locality),
        .slack = c.mapSlack * ramp,
        .fade = c.fade * square(ramp),
        .rate = eased(c.firstMapRate, c.lastMapRate, share),
        .inertia = c.mapInertia * (1 - 0.4 * std::pow(share, 8)),
        .longestStep = c.mapLongestStep,
        .mostGain = c.mostGain};
}

Balance coarseBalance(const AutoConstants& constants, Vertex count, double locality, double share) {
    const AutoConstants& c = constants;
    Balance balance = mapBalance(c, 0, locality, share);
    balance.repulsion =
        eased(c.firstCoarseRepulsion, c.lastCoarseRepulsion, std::min(1.0, share / c.rampShare)) /
            locality +
        c.sharedRepulsion / count;
    balance.fade = 0;
    // A few aggregates lie so close that full steps would carry them past each other.
    balance.longestStep = std::min(balance.longestStep, 0.05 * std::sqrt(count));
    return balance;
}

DistanceRecipe::DistanceRecipe(const AutoConstants& constants, const GraphView& graph,
                               double leastStress, double locality)
    : constants_(constants),
      crowding_(std::clamp(leastStress, 0.03, 0.15) / constants.typicalStress),
      locality_(locality) {
    const double count = graph.vertexCount();
    const double squares =
        parallelSum(graph.vertexCount(), [&](Vertex v) { return square<double>(graph.degree(v)); });
    const auto arcs = static_cast<double>(std::max<std::size_t>(graph.arcCount(), 1));
    degreeSkew_ = std::clamp(squares * count / square(arcs), 1.0, 12.0);
    chainShare_ =
        parallelSum(graph.vertexCount(), [&](Vertex v) { return graph.degree(v) == 2 ? 1U : 0U; }) /
        count;
    const double smallness = std::min(1.0, square(12 / count));
    completeness_ = std::pow(graph.density(), 4);
    stressShare_ = std::max(smallness, completeness_);
    // In a small graph, people look at single vertices.
    slack_ =
        std::min(1.2, std::sqrt(250 / count)) * std::max({0.3, 1 - 1 / degreeSkew_, smallness});
}

Balance DistanceRecipe::at(double share) const {
    const AutoConstants& c = constants_;
    const double weakening = degreeSkew_ * locality_;
    // In a small world with hubs, tight clusters would cost the most stress.
    const double forHubs =
        std::pow(std::min(degreeSkew_, 3.0), std::clamp(2.5 * (crowding_ - 1.2), 0.0, 0.5));
    return {.repulsion =
                eased(c.firstRepulsion / std::sqrt(crowding_), c.lastRepulsion / crowding_, share) /
                weakening,
            .tension = eased(c.firstTension, c.lastTension, share) +
                       c.chainTension * std::clamp(2 * chainShare_ - 0.9, 0.0, 1.0),
            .slack = slack_ * share,
            .rate = eased(c.firstRate, c.lastRate, share) * (1 - 0.85 * stressShare_),
            .inertia = c.inertia - 0.3 * std::pow(share, 4),
            .longestStep = eased(c.firstLongestStep, c.lastLongestStep, share),
            .pivotStiffness = (c.pivotStiffness * square(crowding_) * forHubs + stressShare_ +
                               60 * completeness_) /
                              locality_,
            .scaleFreedom = 1 - stressShare_,
            // In a crowded layout, long steps soon bring other vertices near.
            .farFieldIterations = crowding_ > 1 ? 1 : Balance{}.farFieldIterations};
}

}  // namespace strata
