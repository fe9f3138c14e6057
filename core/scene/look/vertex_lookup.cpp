#include "core/scene/look/vertex_lookup.h"

#include <algorithm>
#include <iterator>

#include "core/support/text.h"

namespace strata {

std::map<std::string, Vertex> verticesNamed(const Dataset& dataset,
                                            const std::set<std::string>& names) {
    std::map<std::string, Vertex> found;
    const auto search = [&](const auto& textOf) {
        for (Vertex v = 0; v < dataset.graph->vertexCount() && found.size() < names.size(); ++v) {
            if (std::string name(trimmed(textOf(v))); names.contains(name))
                found.emplace(std::move(name), v);
        }
    };
    search([&](Vertex v) { return dataset.ids[v]; });
    if (const Attribute* labels = dataset.labels())
        search([&](Vertex v) { return labels->text(v); });
    return found;
}

std::vector<Vertex> rowsFromTo(const Dataset& dataset, Vertex from, Vertex to) {
    const auto [low, high] = std::minmax(from, to);
    if (from != to && !std::ranges::binary_search(dataset.graph->neighbours(low), high)) return {};
    const auto pairs = dataset.pairRows();
    const auto table = dataset.edges();
    std::vector<Vertex> rows;
    std::ranges::copy_if(
        from == to ? pairs->loopsAt(from) : pairs->along(dataset.graph->arcBetween(low, high)),
        std::back_inserter(rows),
        [&](Vertex row) { return !table->isDirected(row) || table->edges[row].from == from; });
    return rows;
}

}  // namespace strata
