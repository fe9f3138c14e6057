#include "core/graph/data/subgraph.h"

namespace strata {
namespace {

void keepVertices(Dataset& dataset, std::span<const Vertex> vertices, EdgeTable& table) {
    std::vector<Vertex> renumbered(table.vertexCount);
    std::vector<std::string> ids;
    ids.reserve(vertices.size());
    for (const Vertex v : vertices) {
        renumbered[v] = static_cast<Vertex>(ids.size());
        ids.push_back(dataset.ids[v]);
    }
    for (Edge& edge : table.edges) edge = {renumbered[edge.from], renumbered[edge.to]};
    table.vertexCount = static_cast<Vertex>(vertices.size());
    dataset.ids = VertexIds(std::move(ids));
    for (Attribute& attribute : dataset.attributes) attribute = attribute.selected(vertices);
    if (dataset.positions)
        dataset.positions =
            std::make_shared<const Points>(selectedRows(*dataset.positions, vertices));
    if (dataset.sketch)
        dataset.sketch = std::make_shared<const Vectors>(selectedRows(*dataset.sketch, vertices));
}

}  // namespace

Subgraph subgraphOn(const Dataset& dataset, std::vector<Vertex> vertices) {
    std::vector<bool> isKept(dataset.graph->vertexCount());
    for (const Vertex v : vertices) isKept[v] = true;
    const std::shared_ptr<const EdgeTable> table = dataset.edges();
    return {std::move(vertices), indicesWhere(table->size(), [&](Vertex row) {
                return isKept[table->edges[row].from] && isKept[table->edges[row].to];
            })};
}

Subgraph subgraphWith(const Dataset& dataset, std::vector<Vertex> rows) {
    return {indicesWhere(dataset.graph->vertexCount(), [](Vertex) { return true; }),
            std::move(rows)};
}

Dataset subsetOf(Dataset dataset, const Subgraph& part, const Progress& progress) {
    const bool keepsVertices = part.vertices.size() == dataset.graph->vertexCount();
    if (keepsVertices && part.rows.size() == dataset.edgeCount()) return dataset;
    dataset.forgetMeasures();
    if (part.rows.empty() && dataset.hasWeights() && dataset.weightName.empty())
        dataset.weightName = "weight";
    const std::shared_ptr<const EdgeTable> whole = dataset.edges();
    EdgeTable table = whole->selected(part.rows);
    if (!keepsVertices) keepVertices(dataset, part.vertices, table);
    for (Attribute& attribute : dataset.edgeAttributes) attribute = attribute.selected(part.rows);
    MergeCounts counts;
    dataset.setGraph(simpleGraphOf(table, dataset.repeats, &counts, progress));
    table.isMirrored = whole->isMirrored && counts.mirrored;
    if (dataset.listedEdges)
        dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(table));
    return dataset;
}

}  // namespace strata
