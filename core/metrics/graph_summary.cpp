#include "core/metrics/graph_summary.h"

#include <numeric>

#include <fmt/format.h>

#include "core/graph/distances.h"
#include "core/graph/modularity.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/groups.h"
#include "core/metrics/centrality.h"
#include "core/metrics/mixing.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Each search starts where the one before it ended (Magnien, Latapy and Habib, 2009).
Vertex estimateDiameter(const Graph& graph, std::span<const Vertex> component,
                        const Progress& progress) {
    constexpr std::size_t starts = 4;
    constexpr int searches = 3;
    ShortestPaths paths;
    std::vector<float> hops(graph.vertexCount());
    float longest = 0;
    for (std::size_t start = 0; start < starts; ++start) {
        Vertex v = component[start * component.size() / starts];
        for (int search = 0; search < searches; ++search) {
            progress.checkpoint();
            paths.from(v, graph, hops);
            longest = std::max(longest, hops[v = paths.reached().back()]);
        }
    }
    return static_cast<Vertex>(longest);
}

}  // namespace

std::size_t countLoops(const Dataset& dataset) {
    if (!dataset.listedEdges) return 0;
    return static_cast<std::size_t>(std::ranges::count_if(
        dataset.listedEdges->edges, [](Edge edge) { return edge.from == edge.to; }));
}

double totalWeightOf(const Dataset& dataset) {
    if (!dataset.listedEdges) return dataset.graph->totalWeight();
    const EdgeTable& table = *dataset.listedEdges;
    if (!dataset.hasWeights()) return static_cast<double>(dataset.graph->edgeCount());
    const bool isAsListed =
        std::ranges::all_of(table.weights, [](double weight) { return !(weight <= 0); });
    if (isAsListed) return dataset.graph->totalWeight();
    return parallelSum(table.size(), [&](std::size_t row) {
        return table.isLoop(row) || !table.counts(row) ? 0 : table.strengthOf(row);
    });
}

GraphSummary summariseGraph(const Dataset& dataset, const Progress& progress) {
    const Graph& graph = *dataset.graph;
    GraphSummary summary{graph.vertexCount(), graph.edgeCount(), dataset.edgeCount(),
                         countLoops(dataset)};
    if (summary.vertices == 0) return summary;
    progress.report("Summarising", 0);
    const auto arcs = digraphOf(dataset);
    summary.density = arcs->outgoing().density();
    summary.meanDegree = graph.meanDegree();
    const Partition components = connectedComponents(graph);
    summary.components = components.partCount();
    summary.largestComponent = components.sizeOf(components.largestPart());
    summary.diameter =
        estimateDiameter(graph, components.members(components.largestPart()), progress);
    const std::vector<double> coefficients = clusteringCoefficients(graph, *arcs, progress);
    summary.clustering = std::reduce(coefficients.begin(), coefficients.end()) / summary.vertices;
    const auto hierarchy = hierarchyOf(dataset, progress);
    summary.modularity = modularity(graph, groupsOf(*hierarchy));
    summary.communities = hierarchy->graph(hierarchy->groupLevel()).vertexCount();
    if (hierarchy->hasOwnGroups())
        summary.assortativity =
            Mixing(dataset, groupsOf(*hierarchy), summary.communities).assortativity();
    for (Vertex v = 0; v < summary.vertices; ++v) {
        summary.degreeCounts.resize(
            std::max<std::size_t>(summary.degreeCounts.size(), graph.degree(v) + 1));
        ++summary.degreeCounts[graph.degree(v)];
    }
    return summary;
}

std::vector<std::pair<std::string, std::string>> GraphSummary::rows() const {
    const auto rounded = [](double number) { return fmt::format("{:.4g}", number); };
    std::vector<std::pair<std::string, std::string>> all{
        {"Vertices", withCommas(vertices)},
        {"Edges", withCommas(listedEdges)},
        {"Joined pairs", withCommas(pairs)},
        {"Self-loops", withCommas(loops)},
        {"Density", rounded(density)},
        {"Mean degree", rounded(meanDegree)},
        {"Components", withCommas(components)},
        {"Largest component", withCommas(largestComponent)},
        {"Mean clustering", rounded(clustering)},
        {"Diameter, at least", withCommas(diameter)},
        {assortativity ? "Groups" : "Communities", withCommas(communities)},
        {"Modularity", rounded(modularity)}};
    if (assortativity)
        all.emplace_back("Assortativity",
                         std::isnan(*assortativity) ? "none" : rounded(*assortativity));
    return all;
}

}  // namespace strata
