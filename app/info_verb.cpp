#include <QJsonArray>
#include <QJsonObject>
#include <algorithm>

#include <fmt/core.h>

#include "app/terminal.h"
#include "app/verbs.h"
#include "core/graph/partition.h"
#include "core/graph/value_type.h"
#include "core/support/named.h"

namespace strata {
namespace {

QJsonArray toJson(std::span<const std::string> texts) {
    QJsonArray array;
    for (const std::string& text : texts) array.append(QString::fromStdString(text));
    return array;
}

std::string withTypes(std::span<const Attribute> attributes) {
    std::vector<std::string> entries;
    for (const Attribute& attribute : attributes)
        entries.push_back(fmt::format("{} ({})", attribute.name, nameOf(typeOf(attribute))));
    return joined(entries);
}

}  // namespace

void runInfo(const InfoArguments& arguments) {
    const Dataset dataset = readInput(arguments.input).project.dataset;
    const Graph& graph = *dataset.graph;
    const Vertex components = connectedComponents(graph).partCount();
    Vertex maxDegree = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        maxDegree = std::max(maxDegree, graph.degree(v));

    if (arguments.asJson) {
        QJsonObject types;  // a vertex attribute comes before an edge attribute of its name
        for (const auto* attributes : {&dataset.edgeAttributes, &dataset.attributes}) {
            for (const Attribute& attribute : *attributes)
                types[QString::fromStdString(attribute.name)] = nameOf(typeOf(attribute));
        }
        print(QJsonObject{{"vertices", qint64{graph.vertexCount()}},
                          {"edges", static_cast<qint64>(graph.edgeCount())},
                          {"components", qint64{components}},
                          {"max_degree", qint64{maxDegree}},
                          {"weighted", graph.isWeighted()},
                          {"directed", dataset.outwardWeights != nullptr},
                          {"has_positions", dataset.positions != nullptr},
                          {"edge_attributes", toJson(namesOf(dataset.edgeAttributes))},
                          {"total_weight", graph.totalWeight()},
                          {"attributes", toJson(namesOf(dataset.attributes))},
                          {"types", types},
                          {"notes", toJson(dataset.notes)}});
        return;
    }
    const auto printRow = [](std::string_view name, std::string_view value) {
        print(fmt::format("{:<14}{}\n", name, withoutControls(value)));
    };
    printRow("vertices", withCommas(graph.vertexCount()));
    printRow("edges", withCommas(graph.edgeCount()));
    printRow("components", withCommas(components));
    printRow("max degree", withCommas(maxDegree));
    printRow("total weight",
             graph.isWeighted() ? fmt::format("{:.10g}", graph.totalWeight()) : "unweighted");
    if (dataset.outwardWeights) printRow("directed", "yes");
    if (dataset.positions)
        printRow("positions", counted(dataset.positions->columns(), "dimension"));
    if (!dataset.edgeAttributes.empty()) printRow("edge values", withTypes(dataset.edgeAttributes));
    if (!dataset.attributes.empty()) printRow("attributes", withTypes(dataset.attributes));
    for (const std::string& note : dataset.notes) printRow("note", note);
}

}  // namespace strata
