#include "core/metrics/mixing.h"

#include <numeric>

namespace strata {
namespace {

Edge lowerFirst(Edge edge) {
    return {std::min(edge.from, edge.to), std::max(edge.from, edge.to)};
}

/// (trace - sum of a * b) / (1 - sum of a * b), for the shares a and b of the arcs that leave and
/// reach each group. As in NetworkX, a self-loop is one arc.
double assortativityOf(std::span<const Edge> pairs, std::span<const Vertex> groupOf,
                       Vertex groupCount, bool isDirected) {
    std::vector<double> leaving(groupCount);
    std::vector<double> reaching(groupCount);
    double inside = 0;
    double arcs = 0;
    const auto count = [&](Vertex from, Vertex to) {
        ++leaving[groupOf[from]];
        ++reaching[groupOf[to]];
        inside += groupOf[from] == groupOf[to] ? 1 : 0;
        ++arcs;
    };
    for (const auto [from, to] : pairs) {
        count(from, to);
        if (!isDirected && from != to) count(to, from);
    }
    const double byChance =
        std::inner_product(leaving.begin(), leaving.end(), reaching.begin(), 0.0);
    return byChance < arcs * arcs ? (inside * arcs - byChance) / (arcs * arcs - byChance) : NAN;
}

}  // namespace

Mixing::Mixing(const Dataset& dataset, std::span<const Vertex> groupOf, Vertex groupCount)
    : isDirected_(dataset.isDirected()), outWeights_(groupCount), inWeights_(groupCount) {
    const std::shared_ptr<const EdgeTable> table = dataset.edges();
    const auto tiesOf = [&](Edge edge) -> Ties& {
        const Edge groups{groupOf[edge.from], groupOf[edge.to]};
        return ties_[isDirected_ ? groups : lowerFirst(groups)];
    };
    const auto addDegrees = [&](Vertex from, Vertex to, double weight) {
        outWeights_[groupOf[from]] += weight;
        inWeights_[groupOf[to]] += weight;
        totalWeight_ += weight;
    };
    std::vector<Edge> pairs;
    for (std::size_t row = 0; row < table->size(); ++row) {
        if (!table->counts(row)) continue;
        const Edge edge = table->edges[row];
        const double weight = table->strengthOf(row);
        const bool countsBack = !isDirected_ || (!table->isDirected(row) && !table->isLoop(row));
        addDegrees(edge.from, edge.to, weight);
        if (countsBack) addDegrees(edge.to, edge.from, weight);
        tiesOf(pairs.emplace_back(isDirected_ ? edge : lowerFirst(edge))).weight += weight;
        if (isDirected_ && countsBack)
            tiesOf(pairs.emplace_back(Edge{edge.to, edge.from})).weight += weight;
    }
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    for (const Edge pair : pairs) ++tiesOf(pair).edges;
    assortativity_ = assortativityOf(pairs, groupOf, groupCount, isDirected_);
}

Mixing::Ties Mixing::between(Vertex source, Vertex target) const {
    const auto found =
        ties_.find(isDirected_ ? Edge{source, target} : lowerFirst({source, target}));
    return found == ties_.end() ? Ties{} : found->second;
}

double Mixing::expectedBetween(Vertex source, Vertex target) const {
    if (totalWeight_ == 0) return 0;
    const double arcs = outWeights_[source] / totalWeight_ * inWeights_[target];
    return !isDirected_ && source == target ? arcs / 2 : arcs;
}

}  // namespace strata
