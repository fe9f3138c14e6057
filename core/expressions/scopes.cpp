#include "core/expressions/scopes.h"

#include "core/metrics/vertex_measures.h"
#include "core/support/named.h"

namespace strata {
namespace {

void addIfNew(std::vector<std::string>& names, const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
}

}  // namespace

Scope vertexScope(Dataset& dataset, const Progress& progress) {
    Scope scope{dataset.graph->vertexCount(), namesOf(dataset.attributes), {}};
    for (const VertexMeasure& measure : vertexMeasures()) addIfNew(scope.names, measure.name);
    for (const char* name : {"id", "label"}) addIfNew(scope.names, name);
    scope.column = [&](const std::string& name) {
        if (dataset.attribute(name) != nullptr || isMeasureName(name)) {
            progress.note(provideAttribute(dataset, name, progress));
            return *dataset.attribute(name);
        }
        Attribute::Texts texts(dataset.graph->vertexCount());
        for (Vertex v = 0; v < texts.size(); ++v)
            texts[v] = name == "id" ? dataset.ids[v] : dataset.nameOf(v);
        return Attribute(name, texts);
    };
    scope.isCostly = [&dataset](const std::string& name) {
        return dataset.attribute(name) == nullptr && isMeasureName(name);
    };
    return scope;
}

Scope edgeScope(Dataset& dataset, const Progress& progress) {
    const Scope vertices = vertexScope(dataset, progress);
    Scope scope{dataset.edgeCount(), dataset.edgeColumnNames(), {}};
    for (const char* name : {"weight", "source", "target", "directed"}) addIfNew(scope.names, name);
    for (const char* end : {"source.", "target."}) {
        for (const std::string& name : vertices.names) scope.names.push_back(end + name);
    }
    scope.column = [&dataset, vertices](const std::string& name) {
        if (const std::optional<Attribute> own = dataset.edgeColumn(name)) return *own;
        const auto table = dataset.edges();
        if (name == "weight" || name == "directed") {
            Attribute::Numbers values(table->size(), 1);
            for (std::size_t row = 0; row < values.size() && name == "directed"; ++row)
                values[row] = table->isDirected(row) ? 1 : 0;
            return Attribute(name, std::move(values));
        }
        std::vector<Vertex> ends(table->size());
        std::ranges::transform(table->edges, ends.begin(),
                               name.starts_with("source") ? &Edge::from : &Edge::to);
        const std::size_t dot = name.find('.');
        return vertices.column(dot == std::string::npos ? "id" : name.substr(dot + 1))
            .selected(ends);
    };
    scope.isCostly = [&dataset, vertices](const std::string& name) {
        const bool isOfAnEnd = name.starts_with("source.") || name.starts_with("target.");
        return isOfAnEnd && vertices.isCostly(name.substr(name.find('.') + 1)) &&
               !dataset.edgeColumn(name);
    };
    return scope;
}

}  // namespace strata
