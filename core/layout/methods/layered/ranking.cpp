#include "core/layout/methods/layered/ranking.h"

#include <fmt/format.h>

#include "core/graph/data/digraph.h"
#include "core/graph/data/two_mode.h"
#include "core/graph/rooted_forest.h"
#include "core/layout/diagrams/sifted_order.h"
#include "core/layout/methods/layered/cycles.h"
#include "core/layout/methods/layered/line_problem.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Each edge runs from the lower of its ends' `places` to the higher.
std::vector<Vertex> shortestLayers(const Graph& graph, std::span<const Vertex> places,
                                   const Progress& progress) {
    LineProblem problem{graph.vertexCount()};
    graph.forEdges([&](Vertex u, Vertex v, double) {
        problem.separations.push_back(
            {std::min(places[u], places[v]), std::max(places[u], places[v]), 1});
    });
    problem.pulls = problem.separations;
    const std::vector<std::int64_t> solved = solveOnLine(problem, progress);

    const Partition components = connectedComponents(graph);
    std::vector<Vertex> layers(graph.vertexCount());
    for (Vertex part = 0; part < components.partCount(); ++part) {
        const auto layerOf = [&](Vertex v) { return solved[places[v]]; };
        const std::int64_t first = layerOf(std::ranges::min(components.members(part), {}, layerOf));
        for (const Vertex v : components.members(part))
            layers[v] = static_cast<Vertex>(layerOf(v) - first);
    }
    const Partition withoutEmpty(std::move(layers));
    return {withoutEmpty.labels().begin(), withoutEmpty.labels().end()};
}

/// Trees and grids have two sides as well, but no one thinks of them so.
std::optional<std::vector<bool>> evidentSides(const Dataset& dataset, const RootedForest& forest) {
    constexpr Vertex mostHops = 5;
    if (std::optional<std::vector<bool>> told = statedSidesOf(dataset)) return told;
    const Graph& graph = *dataset.graph;
    if (forest.holdsEveryEdge || forest.height() > mostHops) return std::nullopt;
    bool isBipartite = true;
    graph.forEdges([&](Vertex u, Vertex v, double) {
        isBipartite = isBipartite && forest.depths[u] != forest.depths[v];
    });
    return isBipartite ? std::optional(sidesOf(dataset, *dataset.edges())) : std::nullopt;
}

Ranking rankWithoutDirections(LayoutJob& job, Vertex root) {
    const Dataset& dataset = job.dataset();
    const RootedForest forest(dataset, root);
    if (const auto sides = root == noVertex ? evidentSides(dataset, forest) : std::nullopt)
        return {{sides->begin(), sides->end()}, true};
    if (job.graph().edgeCount() > 0)
        job.note(fmt::format("the edges have no directions, so the layers lead away from {}; {}",
                             inQuotes(dataset.nameOf(forest.order.front())), howToDirect));
    return {shortestLayers(job.graph(), placesIn(forest.order), job.progress())};
}

}  // namespace

Ranking rankVertices(LayoutJob& job, Vertex root) {
    if (!job.dataset().isDirected()) return rankWithoutDirections(job, root);
    if (root != noVertex) job.note("the directions make the layers, so the root is not used");
    const AcyclicOrder order = acyclicOrderOf(job.dataset(), job.progress());
    if (order.backwardCount > 0)
        job.note(fmt::format("the graph has cycles, so {} of {} {} back",
                             withCommas(order.backwardCount), counted(order.directedCount, "edge"),
                             order.backwardCount == 1 ? "goes" : "go"));
    std::vector<Vertex> layers = shortestLayers(job.graph(), order.places, job.progress());
    const bool hasTwo = !layers.empty() && std::ranges::max(layers) == 1;
    return {std::move(layers), hasTwo};
}

}  // namespace strata
