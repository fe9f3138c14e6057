#include "core/spectral/ordering.h"

#include <algorithm>
#include <utility>

#include "core/graph/partition.h"
#include "core/spectral/eigenvectors.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

std::vector<double> placesIn(std::span<const Vertex> order) {
    std::vector<double> places(order.size());
    for (double place = 0; const Vertex v : order) places[v] = place++;
    return places;
}

}  // namespace

std::vector<Vertex> fiedlerOrder(const GraphView& graph, const Progress& progress) {
    const Partition components = connectedComponents(graph);
    std::vector<Vertex> order;
    Adjacency inside;
    for (Vertex c = 0; c < components.partCount(); ++c) {
        progress.checkpoint();
        const std::span<const Vertex> members = components.members(c);
        const auto first = order.insert(order.end(), members.begin(), members.end());
        if (members.size() <= 2) continue;
        const Points fiedler =
            laplacianModes(extractPart(graph, components, c, inside), 1, false, progress).vectors;
        std::ranges::stable_sort(first, order.end(), {},
                                 [&](Vertex v) { return fiedler[components.rankOf(v)][0]; });
    }
    return order;
}

double orderingEnergy(const GraphView& graph, std::span<const Vertex> order) {
    const std::vector<double> places = placesIn(order);
    double energy = 0;
    graph.forEdges([&](Vertex u, Vertex v, double weight) {
        energy += weight * square(places[u] - places[v]);
    });
    return energy;
}

void polishOrder(const GraphView& graph, std::span<Vertex> order, const Progress& progress) {
    std::vector<double> places = placesIn(order);
    // What moving v by one place changes. Its edge to the vertex that it passes keeps its length.
    const auto change = [&](Vertex v, Vertex passed, double step) {
        double sum = 0;
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            sum += u == passed ? 0 : weight * (2 * step * (places[v] - places[u]) + 1);
        });
        return sum;
    };
    const std::size_t mostSweeps = 10 + 50'000'000 / (graph.arcCount() + order.size() + 1);
    bool hasSwapped = true;
    for (std::size_t sweep = 0; sweep < mostSweeps && std::exchange(hasSwapped, false); ++sweep) {
        progress.checkpoint();
        for (std::size_t i = 1; i < order.size(); ++i) {
            if (change(order[i - 1], order[i], 1) + change(order[i], order[i - 1], -1) >= 0)
                continue;
            std::swap(places[order[i - 1]], places[order[i]]);
            std::swap(order[i - 1], order[i]);
            hasSwapped = true;
        }
    }
}

Bisection bisect(const GraphView& graph, std::span<const Vertex> order) {
    Bisection result{std::vector<std::uint8_t>(order.size())};
    for (const Vertex v : order.subspan(order.size() / 2)) result.sides[v] = 1;
    graph.forEdges([&](Vertex u, Vertex v, double weight) {
        result.cutWeight += result.sides[u] != result.sides[v] ? weight : 0;
    });
    return result;
}

}  // namespace strata
