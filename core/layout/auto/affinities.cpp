#include "core/layout/auto/affinities.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/parallel.h"

namespace strata {

Affinities::Affinities(const GraphView& graph, std::span<const Vertex> order,
                       std::size_t farSprings, Seed seed, const Progress& progress)
    : offsets_(graph.vertexCount() + 1), totals_(graph.vertexCount()) {
    AlignedVector<End> ends(graph.vertexCount());
    parallelFor(graph.vertexCount(), [&](Vertex number) {
        const Vertex v = order[number];
        std::size_t walks = 0;
        for (const Vertex u : graph.neighbours(v)) walks += graph.degree(u) - 1;
        offsets_[number + 1] = graph.degree(v) + std::min(walks, farSprings);
        const auto degree = static_cast<float>(std::max(graph.degree(v), 1U));
        ends[v] = {number, 0.45F * std::pow(degree, -0.9F),
                   0.2F * std::pow(degree + static_cast<float>(walks), -0.75F),
                   static_cast<float>(walks)};
    });
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    targets_.resize(offsets_.back());
    strengths_.resize(offsets_.back());

    const double meanWeight = graph.meanWeight();
    const auto addSprings = [&](Vertex number) {
        progress.checkpoint();
        const Vertex v = order[number];
        Arc arc = offsets_[number];
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            // Tempered, since weights often span many orders of magnitude.
            const auto emphasis =
                static_cast<float>(std::clamp(std::sqrt(weight / meanWeight), 0.25, 4.0));
            targets_[arc] = ends[u].number;
            strengths_[arc++] = emphasis * (ends[v].nearShare + ends[u].nearShare);
        });
        addFarSprings(graph, v, ends, Random(seed, 3, number));
        totals_[number] = std::accumulate(strengths_.data() + offsets_[number],
                                          strengths_.data() + offsets_[number + 1], 0.0F);
    };
    parallelFor(graph.vertexCount(), addSprings, 512);
}

/// Takes evenly spaced walks, so that each neighbour's share of them is fair.
void Affinities::addFarSprings(const GraphView& graph, Vertex v, std::span<const End> ends,
                               Random random) {
    Arc arc = offsets_[ends[v].number] + graph.degree(v);
    const Arc end = offsets_[ends[v].number + 1];
    if (arc == end) return;
    const double stride = ends[v].walks / static_cast<double>(end - arc);
    double next = random.uniform(0.001, 0.999) * stride;
    for (const Vertex via : graph.neighbours(v)) {
        const std::span<const Vertex> beyond = graph.neighbours(via);
        const double onward = graph.degree(via) - 1;
        while (arc < end && next < onward) {
            const Vertex drawn = beyond[static_cast<std::size_t>(next)];
            const Vertex u = drawn == v ? beyond.back() : drawn;
            targets_[arc] = ends[u].number;
            strengths_[arc++] = static_cast<float>(stride) * (ends[v].farShare + ends[u].farShare);
            next += stride;
        }
        next -= onward;
    }
}

}  // namespace strata
