#include "core/document/projects/project_graph.h"

#include "core/document/projects/project_columns.h"
#include "core/graph/data/roles.h"
#include "core/layout/layout.h"
#include "core/support/memory.h"

namespace strata {
namespace {

constexpr double heaviest = 1e150;

Json addEdges(ZipWriter& zip, const std::string& prefix, const Dataset& dataset) {
    const Graph& graph = *dataset.graph;
    const auto table = dataset.listedEdges ? dataset.listedEdges
                                           : std::make_shared<const EdgeTable>(tableOf(graph));
    zip.add(prefix + "edges.u32", bytesOf(table->edges));
    if (dataset.hasWeights()) zip.add(prefix + "weights.f64", bytesOf(table->weights));
    if (dataset.isDirected())
        zip.add(prefix + "directions.u8", bytesOf(std::vector<std::uint8_t>(
                                              table->directions.begin(), table->directions.end())));
    if (!dataset.ids.areRowNumbers())
        zip.add(prefix + "ids.texts",
                packTexts(graph.vertexCount(), [&](Vertex v) { return dataset.ids[v]; }));
    return {{"vertices", graph.vertexCount()},
            {"weighted", dataset.hasWeights()},
            {"directed", dataset.isDirected()},
            {"listed", dataset.listedEdges != nullptr},
            {"mirrored", table->isMirrored},
            {"repeats", repeatsNames[static_cast<std::size_t>(dataset.repeats)]},
            {"named", !dataset.ids.areRowNumbers()}};
}

/// Version 1 merged each pair, and kept only the weight that points each way.
void splitDirections(const ProjectParts& parts, Dataset& dataset) {
    const Graph& graph = *dataset.graph;
    const std::vector<double> outward = parts.array<double>(
        "outward.f64", graph.arcCount(), [](double x) { return x >= 0 && x < heaviest; });
    EdgeTable table{{graph.vertexCount()}};
    std::vector<Vertex> pairOfRow;
    Vertex pair = 0;
    graph.forEdges([&](Vertex u, Vertex v, double weight) {
        const auto add = [&](Edge edge, double part, bool isDirected) {
            if (part <= (isDirected ? 0 : 1e-12 * weight)) return;
            table.edges.push_back(edge);
            if (graph.isWeighted()) table.weights.push_back(part);
            table.directions.push_back(isDirected);
            pairOfRow.push_back(pair);
        };
        const double there = outward[graph.arcBetween(u, v)];
        const double back = outward[graph.arcBetween(v, u)];
        add({u, v}, there, true);
        add({v, u}, back, true);
        add({u, v}, weight - there - back, false);
        ++pair;
    });
    for (Attribute& attribute : dataset.edgeAttributes) attribute = attribute.selected(pairOfRow);
    dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(table));
}

void readEdges(const ProjectParts& parts, ManifestEntry manifest, Dataset& dataset) {
    EdgeTable table{{static_cast<Vertex>(manifest.count("vertices", 0, maxVertices))}};
    requireMemory(64.0 * table.vertexCount, "its graph");
    const bool isListed = manifest["listed"].isTrue();
    table.edges = parts.array<Edge>("edges.u32", parts.bytes("edges.u32").size() / sizeof(Edge),
                                    [&](Edge edge) {
                                        return std::max(edge.from, edge.to) < table.vertexCount &&
                                               (isListed || edge.from < edge.to);
                                    });
    // The attributes of a plain graph's edges rely on their order.
    ProjectParts::require(isListed || std::ranges::adjacent_find(
                                          table.edges, std::greater_equal{}) == table.edges.end(),
                          "edges.u32");
    if (manifest["weighted"].isTrue())
        table.weights = parts.array<double>("weights.f64", table.size(), [&](double x) {
            return isListed ? !std::isinf(x) : x > 0 && x < heaviest;
        });
    dataset.edgeAttributes =
        readColumns(parts, "edge-attributes", manifest["edge_attributes"], table.size());
    if (manifest["named"].isTrue())
        dataset.ids = VertexIds(parts.texts("ids.texts", table.vertexCount));
    if (!isListed) {
        dataset.graph = std::make_shared<const Graph>(buildGraph(table));
        if (manifest["directed"].isTrue()) splitDirections(parts, dataset);
        return;
    }
    if (manifest["directed"].isTrue()) {
        const auto flags = parts.array<std::uint8_t>("directions.u8", table.size(),
                                                     [](std::uint8_t flag) { return flag <= 1; });
        table.directions.assign(flags.begin(), flags.end());
    }
    table.isMirrored = manifest["mirrored"].isTrue();
    dataset.setEdges(std::move(table), manifest["repeats"].choice(repeatsNames, Repeats::Auto));
}

}  // namespace

bool sharesEdges(const Dataset& a, const Dataset& b) {
    return a.graph == b.graph && a.listedEdges == b.listedEdges && a.ids == b.ids;
}

Json addGraph(ZipWriter& zip, const std::string& prefix, const Dataset& dataset, bool holdsEdges) {
    Json keys = holdsEdges ? addEdges(zip, prefix, dataset) : Json::object();
    if (dataset.positions)
        zip.add(prefix + "input-positions.f64", bytesOf(dataset.positions->values()));
    if (dataset.sketch) {
        zip.add(prefix + "sketch.f32", bytesOf(dataset.sketch->values()));
        keys["sketch_dimension"] = dataset.sketch->columns();
    }
    keys.update(
        {{"name", dataset.name},
         {"notes", dataset.notes},
         {"weight_name", dataset.weightName},
         {"input_dimension", dataset.positions ? dataset.positions->columns() : 0},
         {"attributes", addColumns(zip, prefix + "attributes", dataset.attributes)},
         {"edge_attributes", addColumns(zip, prefix + "edge-attributes", dataset.edgeAttributes)}});
    return keys;
}

Dataset readGraph(const ProjectParts& parts, ManifestEntry manifest, const Dataset* edges) {
    Dataset dataset{.name = manifest["name"].text(),
                    .notes = manifest["notes"].texts(),
                    .weightName = manifest["weight_name"].text()};
    if (edges == nullptr) {
        readEdges(parts, manifest, dataset);
    } else {
        dataset.graph = edges->graph;
        dataset.ids = edges->ids;
        dataset.listedEdges = edges->listedEdges;
        dataset.repeats = edges->repeats;
        dataset.edgeAttributes =
            readColumns(parts, "edge-attributes", manifest["edge_attributes"], dataset.edgeCount());
    }
    const Vertex count = dataset.graph->vertexCount();
    if (const std::size_t dimension = manifest.count("input_dimension", 0, maxDimension);
        dimension > 0)
        dataset.positions = std::make_shared<const Points>(
            parts.coordinates<double>("input-positions.f64", count, dimension));
    if (manifest.contains("sketch_dimension"))
        dataset.sketch = std::make_shared<const Vectors>(parts.coordinates<float>(
            "sketch.f32", count, manifest.count("sketch_dimension", 1, maxDimension)));
    dataset.attributes = readColumns(parts, "attributes", manifest["attributes"], count);
    if (manifest["version"].number(3) >= 3) return dataset;
    // Earlier formats list only the names of columns, and those of the measures apart.
    const std::vector<std::string> measured = manifest["measured"].texts();
    for (Attribute& attribute : dataset.attributes) {
        if (std::ranges::count(measured, attribute.name) > 0) attribute.origin = Origin::Computed;
    }
    settleRoles(dataset);
    return dataset;
}

}  // namespace strata
