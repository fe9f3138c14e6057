#include "core/hierarchy/communities/character.h"

#include <algorithm>
#include <cmath>

#include "core/graph/edge_list.h"
#include "core/graph/mean_hops.h"
#include "core/graph/modularity.h"
#include "core/hierarchy/communities/louvain.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Modularity by chance depends little on a graph's size, so a sample of this many arcs is enough.
constexpr std::size_t sampledArcs = 6000;

/// The configuration model on an even sample of `vertices`, with weights drawn from theirs.
Graph wiredAtRandom(const GraphView& graph, std::span<const Vertex> vertices, double meanDegree,
                    Seed seed) {
    const std::size_t count =
        std::min(vertices.size(),
                 std::max<std::size_t>(100, static_cast<std::size_t>(sampledArcs / meanDegree)));
    Random random(seed);
    std::vector<Vertex> stubs;
    std::vector<double> weights;
    for (Vertex i = 0; i < count; ++i) {
        const std::size_t first = i * vertices.size() / count;
        const Vertex v =
            vertices[first +
                     random.below(static_cast<Vertex>((i + 1) * vertices.size() / count - first))];
        // One giant hub must not fill the sample.
        const auto degree = std::min(
            graph.degree(v), static_cast<Vertex>(meanDegree + static_cast<double>(count) / 2));
        stubs.insert(stubs.end(), degree, i);
        for (Vertex k = 0; k < degree; ++k)
            weights.push_back(graph.weight(graph.offsets()[v] + random.below(graph.degree(v))));
    }
    random.shuffle(std::span(stubs));
    random.shuffle(std::span(weights));
    EdgeList list{static_cast<Vertex>(count)};
    for (std::size_t i = 0; i + 1 < stubs.size(); i += 2) {
        // Two listings in opposite directions could pass for one edge that is stated twice.
        list.edges.push_back({std::min(stubs[i], stubs[i + 1]), std::max(stubs[i], stubs[i + 1])});
        list.weights.push_back(weights[i]);
    }
    return buildGraph(list);
}

/// Modularity by chance follows the deviation of the weights between pairs (Reichardt and
/// Bornholdt, 2006). The configuration model may join a pair twice, and so overstates that of a
/// dense graph. This is the factor that corrects it.
double correctionForDensity(const GraphView& graph, std::span<const Vertex> vertices) {
    double actual = 0;
    double modelled = 0;
    for (std::size_t i = 0; i < vertices.size(); i += vertices.size() / 2000 + 1) {
        double sum = 0;
        double squares = 0;
        graph.forNeighbours(vertices[i], [&](Vertex, double weight) {
            sum += weight;
            squares += square(weight);
        });
        actual += std::sqrt(
            std::max(0.0, squares - square(sum) / static_cast<double>(vertices.size() - 1)));
        modelled += std::sqrt(squares);
    }
    return actual / modelled;
}

double modularityAmong(const GraphView& graph, const Partition& communities,
                       std::span<const Vertex> vertices) {
    std::vector<double> volumes(communities.partCount());
    double total = 0;
    for (const Vertex v : vertices) {
        const double volume = graph.volume(v);
        volumes[communities.partOf(v)] += volume;
        total += volume;
    }
    double value = parallelSum(vertices.size(), [&](std::size_t i) {
        double inner = 0;
        graph.prefetchAhead(vertices, i, communities.labels().data());
        graph.forNeighbours(vertices[i], [&](Vertex u, double weight) {
            inner += communities.partOf(u) == communities.partOf(vertices[i]) ? weight : 0;
        });
        return inner / total;
    });
    for (const double volume : volumes) value -= square(volume / total);
    return value;
}

/// The median over a few sources, since one may lie at the end of a tendril.
double typicalDistance(const GraphView& graph, std::span<const Vertex> component) {
    std::vector<double> means(std::clamp<std::size_t>(200'000 / graph.arcCount(), 4, 16));
    runTasks(means.size(), [&](std::size_t i) {
        const Vertex source = component[(2 * i + 1) * component.size() / (2 * means.size())];
        means[i] = meanHops(graph, source, component);
    });
    std::ranges::sort(means);
    return means[(means.size() - 1) / 2];
}

/// The neighbours of a typical vertex's aggregate on level 2, where the mesh's stencil no longer
/// shows.
double coarseDegree(const Hierarchy& hierarchy, std::span<const Vertex> component) {
    constexpr std::size_t level = 2;
    if (hierarchy.topLevel() < level) return 0;
    const double sum = parallelSum(component.size(), [&](std::size_t i) -> double {
        return hierarchy.graph(level).degree(hierarchy.ancestor(0, component[i], level));
    });
    return sum / static_cast<double>(component.size());
}

}  // namespace

double evidenceOf(const GraphView& graph, const Partition& communities,
                  std::span<const std::uint8_t> counted, const Progress& progress) {
    std::vector<Vertex> vertices;
    std::size_t arcs = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (counted[v] == 0) continue;
        vertices.push_back(v);
        arcs += graph.degree(v);
    }
    if (arcs == 0) return 0;
    const std::size_t draws = std::clamp<std::size_t>(sampledArcs / arcs, 2, 16);
    const double meanDegree = static_cast<double>(arcs) / static_cast<double>(vertices.size());
    const auto byChance = [&](Seed seed) {
        const Graph random = wiredAtRandom(graph, vertices, meanDegree, seed);
        return modularity(random, louvain({random, seed, progress}).labels());
    };
    const double chance = parallelSum(Seed{draws}, byChance, 1) / static_cast<double>(draws) *
                          correctionForDensity(graph, vertices);
    return std::max(0.0, (modularityAmong(graph, communities, vertices) - chance) / (1 - chance));
}

double widthOf(const Hierarchy& hierarchy, std::span<const Vertex> component) {
    const GraphView& graph = hierarchy.graph(0);
    const auto count = static_cast<double>(component.size());
    double arcs = 0;
    for (const Vertex v : component) arcs += graph.degree(v);
    // The mean distance in a random graph (Fronczak, Fronczak and Holyst, 2004). Small worlds stay
    // near it even where they are sparser or denser than these degrees.
    const double smallWorld =
        (std::log(count) - 0.5772) / std::log(std::clamp(arcs / count, 4.0, 12.0)) + 0.5;
    // A part of a solid has at most about this many parts around it, however the solid is meshed.
    constexpr double mostInSolid = 16;
    const double width = typicalDistance(graph, component) / smallWorld /
                         std::max(1.0, coarseDegree(hierarchy, component) / mostInSolid);
    const double cyclesPerVertex = (arcs / 2 - count + 1) / count;
    return std::max(width, std::min(3.0, 3.5 - 10 * cyclesPerVertex));
}

}  // namespace strata
