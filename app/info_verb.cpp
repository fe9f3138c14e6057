#include <algorithm>

#include <fmt/format.h>

#include "app/terminal.h"
#include "app/verbs.h"
#include "core/graph/partition.h"
#include "core/metrics/graph_summary.h"
#include "core/support/named.h"

namespace strata {
namespace {

Json toJson(const GraphSummary& summary) {
    Json degrees = Json::object();
    for (std::size_t degree = 0; degree < summary.degreeCounts.size(); ++degree) {
        if (summary.degreeCounts[degree] > 0)
            degrees[std::to_string(degree)] = summary.degreeCounts[degree];
    }
    return {{"density", summary.density},
            {"mean_degree", summary.meanDegree},
            {"largest_component", summary.largestComponent},
            {"clustering", summary.clustering},
            {"diameter", summary.diameter},
            {"communities", summary.communities},
            {"modularity", summary.modularity},
            {"degrees", degrees}};
}

std::string withTypes(std::span<const Attribute> attributes) {
    std::vector<std::string> entries;
    for (const Attribute& attribute : attributes)
        entries.push_back(fmt::format("{} ({})", attribute.name, nameOf(attribute.type())));
    return joined(entries);
}

}  // namespace

void runInfo(const InfoArguments& arguments) {
    const Dataset dataset = readSpan(arguments.input, false);
    const GraphSummary summary =
        arguments.summarises ? summariseGraph(dataset, terminalProgress()) : GraphSummary{};
    const Graph& graph = *dataset.graph;
    const Vertex components = connectedComponents(graph).partCount();
    Vertex maxDegree = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        maxDegree = std::max(maxDegree, graph.degree(v));

    if (arguments.asJson) {
        Json types =
            Json::object();  // a vertex attribute comes before an edge attribute of its name
        for (const auto* attributes : {&dataset.edgeAttributes, &dataset.attributes}) {
            for (const Attribute& attribute : *attributes)
                types[attribute.name] = nameOf(attribute.type());
        }
        Json object{{"vertices", graph.vertexCount()},
                    {"edges", graph.edgeCount()},
                    {"components", components},
                    {"max_degree", maxDegree},
                    {"listed_edges", dataset.edgeCount()},
                    {"self_loops", countLoops(dataset)},
                    {"weighted", dataset.hasWeights()},
                    {"directed", dataset.isDirected()},
                    {"has_positions", dataset.positions != nullptr},
                    {"edge_attributes", namesOf(dataset.edgeAttributes)},
                    {"total_weight", totalWeightOf(dataset)},
                    {"attributes", namesOf(dataset.attributes)},
                    {"types", types},
                    {"notes", dataset.notes}};
        if (arguments.summarises) object["summary"] = toJson(summary);
        if (summary.assortativity) object["assortativity"] = *summary.assortativity;  // NaN is null
        return printJson(object);
    }
    const auto printRow = [](std::string_view name, std::string_view value) {
        print(fmt::format("{:<14}{}\n", name, withoutControls(value)));
    };
    printRow("vertices", withCommas(graph.vertexCount()));
    printRow("edges", withCommas(graph.edgeCount()));
    if (dataset.edgeCount() != graph.edgeCount())
        printRow("listed edges", withCommas(dataset.edgeCount()));
    printRow("components", withCommas(components));
    printRow("max degree", withCommas(maxDegree));
    printRow("total weight",
             dataset.hasWeights() ? fmt::format("{:.10g}", totalWeightOf(dataset)) : "unweighted");
    if (dataset.isDirected()) printRow("directed", "yes");
    if (dataset.positions)
        printRow("positions", counted(dataset.positions->columns(), "dimension"));
    if (!dataset.edgeAttributes.empty()) printRow("edge values", withTypes(dataset.edgeAttributes));
    if (!dataset.attributes.empty()) printRow("attributes", withTypes(dataset.attributes));
    for (const std::string& note : dataset.notes) printRow("note", note);
    if (!arguments.summarises) return;
    print("\n");
    for (const auto& [name, value] : summary.rows()) print(fmt::format("{:<20}{}\n", name, value));
}

}  // namespace strata
