#include "core/scene/look/vertex_lookup.h"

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

}  // namespace strata
