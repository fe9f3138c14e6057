#include "core/metrics/vertex_measures.h"

#include <fmt/core.h>

#include "core/graph/igraph_adaptor.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/groups.h"
#include "core/spectral/ordering.h"
#include "core/support/named.h"

namespace strata {
namespace {

using Result = VertexMeasure::Result;

Result degrees(const CachedGraph& graph, const Progress& /*progress*/) {
    Result result;
    for (Vertex v = 0; v < graph->vertexCount(); ++v) result.values.push_back(graph->degree(v));
    return result;
}

Result numberedParts(const Partition& partition) {
    Result result;
    for (const Vertex part : partition.labels()) result.values.push_back(part + 1);
    return result;
}

Result spectralOrder(const CachedGraph& graph, const Progress& progress) {
    std::vector<Vertex> order = fiedlerOrder(*graph, progress);
    const double before = orderingEnergy(*graph, order);
    polishOrder(*graph, order, progress);
    Result result{Attribute::Numbers(order.size()),
                  fmt::format("the spectral order has energy {:.8g}, polished from {:.8g}",
                              orderingEnergy(*graph, order), before)};
    for (double place = 0; const Vertex v : order) result.values[v] = ++place;
    return result;
}

Result spectralBisection(const CachedGraph& graph, const Progress& progress) {
    const Bisection halves = bisect(*graph, fiedlerOrder(*graph, progress));
    return {{halves.sides.begin(), halves.sides.end()},
            fmt::format("the bisection has cut weight {:.10g}", halves.cutWeight)};
}

}  // namespace

std::span<const VertexMeasure> vertexMeasures() {
    static const std::vector<VertexMeasure> all{
        {"degree", "Degree", false, degrees},
        {"pagerank", "PageRank", false,
         [](const CachedGraph& graph, const Progress& progress) {
             return Result{igraph::pageRank({*graph, defaultSeed, progress})};
         }},
        {"core", "Core number", false,
         [](const CachedGraph& graph, const Progress& progress) {
             return Result{igraph::coreNumbers({*graph, defaultSeed, progress})};
         }},
        {"component", "Component", true,
         [](const CachedGraph& graph, const Progress&) {
             return numberedParts(connectedComponents(*graph));
         }},
        {"community", "Community", true,
         [](const CachedGraph& graph, const Progress& progress) {
             return numberedParts(
                 Partition(groupsOf(*hierarchyOf(graph, {}, defaultSeed, progress))));
         }},
        {"spectral-order", "Spectral order", false, spectralOrder},
        {"bisection", "Spectral bisection", true, spectralBisection},
    };
    return all;
}

std::string provideAttribute(Dataset& dataset, std::string_view name, const Progress& progress) {
    if (dataset.attribute(name) != nullptr) return {};
    std::vector<std::string> known = namesOf(dataset.attributes);
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (dataset.attribute(measure.name) == nullptr) known.push_back(measure.name);
        if (measure.name != name) continue;
        progress.report("Computing " + measure.label, 0);
        Result result = measure.compute(dataset.graph, progress);
        dataset.attributes.emplace_back(measure.name, std::move(result.values));
        return std::move(result.remark);
    }
    throw UsageError(unknownNameMessage("attribute", name, known));
}

}  // namespace strata
