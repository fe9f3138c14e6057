#include "core/graph/dataset.h"

#include <algorithm>

#include "core/support/geometry.h"
#include "core/support/text.h"

namespace strata {

VertexIds::VertexIds(std::vector<std::string> names) {
    if (!names.empty()) names_ = std::make_shared<const std::vector<std::string>>(std::move(names));
}

const Attribute* Dataset::attribute(std::string_view attributeName) const {
    const auto found = std::ranges::find(attributes, attributeName, &Attribute::name);
    return found == attributes.end() ? nullptr : &*found;
}

const Attribute* Dataset::labels() const {
    for (const std::string_view wanted : {"label", "name"}) {
        for (const Attribute& candidate : attributes) {
            if (lowerCase(candidate.name) == wanted) return &candidate;
        }
    }
    return nullptr;
}

const Attribute* Dataset::drawnSizes() const {
    const Attribute* own = attribute(drawnName("size"));
    if (own == nullptr && positions) own = attribute("size");
    return own != nullptr && own->numbers() != nullptr ? own : nullptr;
}

std::string Dataset::nameOf(Vertex v) const {
    const std::string label = labels() != nullptr ? labels()->text(v) : "";
    return label.empty() ? ids[v] : label;
}

Dataset subsetOf(const Dataset& dataset, std::span<const Vertex> vertices) {
    const Graph& graph = *dataset.graph;
    std::vector<Vertex> renumbered(graph.vertexCount(), noVertex);
    std::vector<std::string> ids;
    for (const Vertex v : vertices) {
        renumbered[v] = static_cast<Vertex>(ids.size());
        ids.push_back(dataset.ids[v]);
    }
    Adjacency arrays;
    std::vector<double> outward;
    std::vector<Vertex> edges;
    for (Vertex v = 0, edge = 0; v < graph.vertexCount(); ++v) {
        for (Arc arc = graph.offsets()[v]; arc < graph.offsets()[v + 1]; ++arc) {
            const Vertex u = graph.targets()[arc];
            edge += v < u ? 1 : 0;
            if (renumbered[v] == noVertex || renumbered[u] == noVertex) continue;
            arrays.targets.push_back(renumbered[u]);
            if (graph.isWeighted()) arrays.weights.push_back(graph.weight(arc));
            if (dataset.outwardWeights) outward.push_back((*dataset.outwardWeights)[arc]);
            if (v < u) edges.push_back(edge - 1);
        }
        if (renumbered[v] != noVertex) arrays.offsets.push_back(arrays.targets.size());
    }

    Dataset subset{dataset.name, std::make_shared<const Graph>(std::move(arrays)),
                   VertexIds(std::move(ids))};
    for (const Attribute& attribute : dataset.attributes)
        subset.attributes.push_back(attribute.selected(vertices));
    for (const Attribute& attribute : dataset.edgeAttributes)
        subset.edgeAttributes.push_back(attribute.selected(edges));
    if (dataset.outwardWeights)
        subset.outwardWeights = std::make_shared<const std::vector<double>>(std::move(outward));
    return subset;
}

}  // namespace strata
