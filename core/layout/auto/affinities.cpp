#include "core/layout/auto/affinities.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/parallel.h"

namespace strata {
namespace {

/// The walks of two steps from a vertex that do not turn back.
std::size_t countWalks(const GraphView& graph, Vertex v) {
    std::size_t walks = 0;
    for (const Vertex u : graph.neighbours(v)) walks += graph.degree(u) - 1;
    return walks;
}

}  // namespace
Affinities::Affinities(const GraphView& graph, std::size_t farSprings, Seed seed,
                       const Progress& progress)
    : offsets_(graph.vertexCount() + 1), totals_(graph.vertexCount()) {
    std::vector<Shares> shares(graph.vertexCount());
    parallelFor(graph.vertexCount(), [&](Vertex v) {
        const std::size_t walks = countWalks(graph, v);
        offsets_[v + 1] = graph.degree(v) + std::min(walks, farSprings);
        const auto degree = static_cast<float>(std::max(graph.degree(v), 1U));
        shares[v] = {0.45F * std::pow(degree, -0.9F),
                     0.2F * std::pow(degree + static_cast<float>(walks), -0.75F)};
    });
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    targets_.resize(offsets_.back());
    strengths_.resize(offsets_.back());
    const double meanWeight = graph.meanWeight();
    const auto addSprings = [&](Vertex v) {
        progress.checkpoint();
        Arc arc = offsets_[v];
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            // Tempered, since weights often span many orders of magnitude.
            const auto emphasis =
                static_cast<float>(std::clamp(std::sqrt(weight / meanWeight), 0.25, 4.0));
            targets_[arc] = u;
            strengths_[arc++] = emphasis * (shares[v].near + shares[u].near);
        });
        addFarSprings(graph, v, shares, Random(seed, 3, v));
        totals_[v] = std::accumulate(strengths_.data() + offsets_[v],
                                     strengths_.data() + offsets_[v + 1], 0.0F);
    };
    parallelFor(graph.vertexCount(), addSprings, 512);
}

/// Takes evenly spaced walks, so that each neighbour's share of them is fair.
void Affinities::addFarSprings(const GraphView& graph, Vertex v, std::span<const Shares> shares,
                               Random random) {
    Arc arc = offsets_[v] + graph.degree(v);
    const std::size_t wanted = offsets_[v + 1] - arc;
    if (wanted == 0) return;
    const auto walks = static_cast<double>(countWalks(graph, v));
    const double stride = walks / static_cast<double>(wanted);
    double next = random.uniform(0.001, 0.999) * stride;
    for (const Vertex via : graph.neighbours(v)) {
        const std::span<const Vertex> beyond = graph.neighbours(via);
        const double onward = graph.degree(via) - 1;
        while (arc < offsets_[v + 1] && next < onward) {
            const Vertex drawn = beyond[static_cast<std::size_t>(next)];
            const Vertex u = drawn == v ? beyond.back() : drawn;
            targets_[arc] = u;
            strengths_[arc++] = static_cast<float>(stride) * (shares[v].far + shares[u].far);
            next += stride;
        }
        next -= onward;
    }
}

}  // namespace strata
