#include "core/metrics/vertex_measures.h"

#include <fmt/format.h>

#include "core/graph/data/digraph.h"
#include "core/graph/directed/condensation.h"
#include "core/graph/igraph_adaptor.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/groups.h"
#include "core/metrics/centrality.h"
#include "core/spectral/ordering.h"
#include "core/support/named.h"

namespace strata {
namespace {

using Result = VertexMeasure::Result;

template <class ValueOf>
Result forEach(const Dataset& dataset, const ValueOf& valueOf) {
    Result result{Attribute::Numbers(dataset.graph->vertexCount())};
    for (Vertex v = 0; v < result.values.size(); ++v) result.values[v] = valueOf(v);
    return result;
}

Result degrees(const Dataset& dataset, const Progress& /*progress*/) {
    return forEach(dataset, [&](Vertex v) { return dataset.graph->degree(v); });
}

using Side = const Graph& (Digraph::*)() const;

auto degreesOn(Side side) {
    return [side](const Dataset& dataset, const Progress&) {
        const auto graph = digraphOf(dataset);
        const Vertex perLoop = graph->isDirected() ? 1 : 0;
        return forEach(dataset, [&](Vertex v) {
            return (*graph.*side)().degree(v) + (graph->hasLoopAt(v) ? perLoop : 0);
        });
    };
}

auto strengthsOn(Side side) {
    return [side](const Dataset& dataset, const Progress&) {
        const auto graph = digraphOf(dataset);
        const Graph& arcs = (*graph.*side)();
        return forEach(dataset, [&](Vertex v) {
            return arcs.volume(v) - (graph->isDirected() ? arcs.loop(v) : 0);
        });
    };
}

/// For a measure that only a directed graph tells apart from its `twin`.
template <class Measure>
auto byDirection(const char* name, const char* twin, Measure measure) {
    return [=](const Dataset& dataset, const Progress& progress) {
        return Result{measure(dataset, progress).values,
                      dataset.isDirected() || dataset.edgeCount() == 0
                          ? ""
                          : fmt::format("the graph is undirected, so {} is the same as {}; {}",
                                        name, twin, howToDirect)};
    };
}

Result strengths(const Dataset& dataset, const Progress& progress) {
    Result result = strengthsOn(&Digraph::outgoing)(dataset, progress);
    if (dataset.isDirected())
        std::ranges::transform(result.values,
                               strengthsOn(&Digraph::incoming)(dataset, progress).values,
                               result.values.begin(), std::plus{});
    return result;
}

auto bySearches(decltype(&betweenness) measure, const char* name, double cost) {
    return [=](const Dataset& dataset, const Progress& progress) {
        const std::vector<Vertex> sources = sourcesFor(*dataset.graph, cost);
        return Result{measure(*digraphOf(dataset), sources, progress),
                      sources.size() == dataset.graph->vertexCount()
                          ? ""
                          : fmt::format("{} is estimated from a sample of {} vertices, since "
                                        "vertices times edges is over 10^10",
                                        name, withCommas(sources.size()))};
    };
}

/// For a measure that takes 1 / weight as an edge's length.
template <class Measure>
auto byWeights(Measure measure) {
    return [=](const Dataset& dataset, const Progress& progress) {
        Result result = measure(dataset, progress);
        if (dataset.listedEdges && std::ranges::any_of(dataset.listedEdges->weights,
                                                       [](double weight) { return weight <= 0; }))
            result.remark +=
                (result.remark.empty() ? "" : "; ") +
                std::string("an edge of weight 0 or less has no length, so no path takes it");
        return result;
    };
}

Result eigenvector(const Dataset& dataset, const Progress& progress) {
    Eigenvector found = eigenvectorCentrality(*digraphOf(dataset), progress);
    return {std::move(found.values), found.hasSettled
                                         ? ""
                                         : "the eigenvector did not settle, as on a graph without "
                                           "cycles or a long thin one, so its values are rough"};
}

Result numberedParts(const Partition& partition) {
    Result result;
    for (const Vertex part : partition.labels()) result.values.push_back(part + 1);
    return result;
}

Result strongComponentNumbers(const Dataset& dataset, const Progress& progress) {
    return numberedParts(strongComponents(digraphOf(dataset)->outgoing(), progress));
}

Result depths(const Dataset& dataset, const Progress& progress) {
    const Condensation condensation(digraphOf(dataset)->outgoing(), progress);
    const std::vector<Vertex> ofComponents = condensation.depths();
    Result result =
        forEach(dataset, [&](Vertex v) { return ofComponents[condensation.components.partOf(v)]; });
    if (!dataset.isDirected() && dataset.edgeCount() > 0)
        result.remark =
            fmt::format("the graph is undirected, so every depth is 0; {}", howToDirect);
    return result;
}

Result spectralOrder(const Dataset& dataset, const Progress& progress) {
    const CachedGraph& graph = dataset.graph;
    std::vector<Vertex> order = fiedlerOrder(*graph, progress);
    const double before = orderingEnergy(*graph, order);
    polishOrder(*graph, order, progress);
    Result result{Attribute::Numbers(order.size()),
                  fmt::format("the spectral order has energy {:.8g}, polished from {:.8g}",
                              orderingEnergy(*graph, order), before)};
    for (double place = 0; const Vertex v : order) result.values[v] = ++place;
    return result;
}

Result spectralBisection(const Dataset& dataset, const Progress& progress) {
    const CachedGraph& graph = dataset.graph;
    const Bisection halves = bisect(*graph, fiedlerOrder(*graph, progress));
    return {{halves.sides.begin(), halves.sides.end()},
            fmt::format("the bisection has cut weight {:.10g}", halves.cutWeight)};
}

}  // namespace

std::span<const VertexMeasure> vertexMeasures() {
    static const std::vector<VertexMeasure> all{
        {"degree", "Degree", false, degrees},
        {"in-degree", "In-degree", false,
         byDirection("in-degree", "degree", degreesOn(&Digraph::incoming))},
        {"out-degree", "Out-degree", false,
         byDirection("out-degree", "degree", degreesOn(&Digraph::outgoing))},
        {"strength", "Strength", false, strengths},
        {"in-strength", "In-strength", false,
         byDirection("in-strength", "strength", strengthsOn(&Digraph::incoming))},
        {"out-strength", "Out-strength", false,
         byDirection("out-strength", "strength", strengthsOn(&Digraph::outgoing))},
        {"betweenness", "Betweenness", false, bySearches(betweenness, "betweenness", 1.5)},
        {"closeness", "Closeness", false, bySearches(closeness, "closeness", 0.25)},
        {"weighted-betweenness", "Betweenness by weights", false,
         byWeights(bySearches(weightedBetweenness, "weighted-betweenness", 8))},
        {"weighted-closeness", "Closeness by weights", false,
         byWeights(bySearches(weightedCloseness, "weighted-closeness", 6))},
        {"eigenvector", "Eigenvector centrality", false, eigenvector},
        {"pagerank", "PageRank", false,
         [](const Dataset& dataset, const Progress& progress) {
             return Result{pageRank(*digraphOf(dataset), progress)};
         }},
        {"clustering", "Clustering coefficient", false,
         [](const Dataset& dataset, const Progress& progress) {
             return Result{clusteringCoefficients(*dataset.graph, *digraphOf(dataset), progress)};
         }},
        {"core", "Core number", false,
         [](const Dataset& dataset, const Progress& progress) {
             return Result{igraph::coreNumbers({*dataset.graph, defaultSeed, progress})};
         }},
        {"component", "Component", true,
         [](const Dataset& dataset, const Progress&) {
             return numberedParts(connectedComponents(*dataset.graph));
         }},
        {"strong-component", "Strong component", true,
         byDirection("strong-component", "component", strongComponentNumbers)},
        {"depth", "Depth", false, depths},
        {groupNumberMeasure, "Community", true,
         [](const Dataset& dataset, const Progress& progress) {
             return numberedParts(Partition(groupsOf(*hierarchyOf(dataset, progress))));
         }},
        {groupNameMeasure, "Community name", true, nullptr},
        {"spectral-order", "Spectral order", false, spectralOrder},
        {"bisection", "Spectral bisection", true, spectralBisection},
    };
    return all;
}

bool isMeasureName(std::string_view name) {
    return std::ranges::count(vertexMeasures(), name, &VertexMeasure::name) > 0;
}

std::string provideAttribute(Dataset& dataset, std::string_view name, const Progress& progress) {
    if (dataset.attribute(name) != nullptr) return {};
    std::vector<std::string> known = namesOf(dataset.attributes);
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (dataset.attribute(measure.name) == nullptr) known.push_back(measure.name);
        if (measure.name != name) continue;
        if (!measure.compute)
            throw UsageError(measure.name + " is not known until the graph has a map");
        progress.report("Computing " + measure.label, 0);
        Result result = measure.compute(dataset, progress);
        Attribute& column = dataset.attributes.emplace_back(measure.name, std::move(result.values));
        column.role = measure.isCategory ? Role::Class : Role::Amount;
        column.origin = Origin::Computed;
        return std::move(result.remark);
    }
    throw UsageError(unknownNameMessage("attribute", name, known));
}

}  // namespace strata
