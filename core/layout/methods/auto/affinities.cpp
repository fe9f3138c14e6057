#include "core/layout/methods/auto/affinities.h"

#include <algorithm>
#include <cmath>

namespace strata {
namespace {

/// A spring's strength is the sum of the shares of its two ends.
struct End {
    Vertex number = 0;
    float nearShare = 0;
    float farShare = 0;
    float walks = 0;  ///< Of two steps, that do not turn back.
};

/// Takes evenly spaced walks, so that each neighbour's share of them is fair.
void addFarSprings(const GraphView& graph, Vertex v, std::span<const End> ends, Random random,
                   SpringTable& table) {
    Arc arc = table.offsets[ends[v].number] + graph.degree(v);
    const Arc end = table.offsets[ends[v].number + 1];
    if (arc == end) return;
    const double stride = ends[v].walks / static_cast<double>(end - arc);
    double next = random.uniform(0.001, 0.999) * stride;
    for (const Vertex via : graph.neighbours(v)) {
        const std::span<const Vertex> beyond = graph.neighbours(via);
        const double onward = graph.degree(via) - 1;
        while (arc < end && next < onward) {
            const Vertex drawn = beyond[static_cast<std::size_t>(next)];
            const Vertex u = drawn == v ? beyond.back() : drawn;
            table.targets[arc] = ends[u].number;
            table.strengths[arc++] =
                static_cast<float>(stride) * (ends[v].farShare + ends[u].farShare);
            next += stride;
        }
        next -= onward;
    }
}

}  // namespace

SpringTable affinities(const GraphView& graph, std::span<const Vertex> order,
                       std::size_t farSprings, const AutoConstants& constants, Seed seed,
                       const Progress& progress) {
    AlignedVector<End> ends(graph.vertexCount());
    SpringTable table;
    table.allocate(graph.vertexCount(), [&](Vertex number) {
        const Vertex v = order[number];
        std::size_t walks = 0;
        for (const Vertex u : graph.neighbours(v)) walks += graph.degree(u) - 1;
        const auto degree = static_cast<float>(std::max(graph.degree(v), 1U));
        ends[v] = {.number = number,
                   .nearShare = static_cast<float>(constants.nearStrength) *
                                std::pow(degree, static_cast<float>(-constants.nearFalloff)),
                   .farShare = static_cast<float>(constants.farStrength) *
                               std::pow(degree + static_cast<float>(walks),
                                        static_cast<float>(-constants.farFalloff)),
                   .walks = static_cast<float>(walks)};
        return graph.degree(v) + std::min(walks, farSprings);
    });

    const double meanWeight = graph.meanWeight();
    const auto addSprings = [&](Vertex number) {
        progress.checkpoint();
        const Vertex v = order[number];
        Arc arc = table.offsets[number];
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            // Tempered, since weights often span many orders of magnitude.
            const auto emphasis =
                static_cast<float>(std::clamp(std::sqrt(weight / meanWeight), 0.25, 4.0));
            table.targets[arc] = ends[u].number;
            table.strengths[arc++] = emphasis * (ends[v].nearShare + ends[u].nearShare);
        });
        addFarSprings(graph, v, ends, Random(seed, 3, number), table);
    };
    parallelFor(graph.vertexCount(), addSprings, 512);
    table.addUpStiffnesses();
    return table;
}

void blendIn(const SpringTable& edges, double share, SpringTable& table) {
    parallelFor(table.vertexCount(), [&](Vertex v) {
        Arc edge = edges.offsets[v];
        for (Arc arc = table.offsets[v]; arc < table.offsets[v + 1]; ++arc) {
            const float other = edge < edges.offsets[v + 1] ? edges.strengths[edge++] : 0;
            table.strengths[arc] =
                std::lerp(table.strengths[arc], other, static_cast<float>(share));
        }
    });
    table.addUpStiffnesses();
}

}  // namespace strata
