#include "core/graph/data/dataset.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/support/named.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct OwnTable {
    using Result = EdgeTable;
    bool operator==(const OwnTable&) const = default;
};

struct RowsOfTable {
    using Result = PairRows;
    std::shared_ptr<const EdgeTable> table;
    bool operator==(const RowsOfTable&) const = default;
};

}  // namespace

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

std::string Dataset::shownText(const Attribute& attribute, Vertex v) const {
    if (attribute.numbers() == nullptr || std::ranges::count(measured, attribute.name) == 0)
        return attribute.text(v);
    const double value = (*attribute.numbers())[v];
    if (std::isnan(value)) return {};
    return std::abs(value) < 1e5 ? fmt::format("{:.6g}", value) : fmt::format("{:.0f}", value);
}

std::shared_ptr<const EdgeTable> Dataset::edges() const {
    return listedEdges ? listedEdges
                       : graph.cache().recall(OwnTable{}, [&] { return tableOf(*graph); });
}

std::shared_ptr<const PairRows> Dataset::pairRows() const {
    const std::shared_ptr<const EdgeTable> table = edges();
    return graph.cache().recall(RowsOfTable{table}, [&] { return PairRows(*graph, *table); });
}

std::vector<std::string> Dataset::edgeColumnNames() const {
    std::vector<std::string> names = namesOf(edgeAttributes);
    if (hasWeights()) names.insert(names.begin(), weightName.empty() ? "weight" : weightName);
    return names;
}

std::optional<Attribute> Dataset::edgeColumn(std::string_view columnName) const {
    const auto found = std::ranges::find(edgeAttributes, columnName, &Attribute::name);
    if (found != edgeAttributes.end()) return *found;
    if (!hasWeights() || columnName.empty() || (columnName != "weight" && columnName != weightName))
        return std::nullopt;
    return Attribute(std::string(columnName), edges()->weights);
}

void Dataset::setEdges(EdgeTable table, Repeats rule, const Progress& progress) {
    forgetMeasures();
    repeats = rule;
    graph = std::make_shared<const Graph>(simpleGraphOf(table, rule, nullptr, progress));
    listedEdges = std::make_shared<const EdgeTable>(std::move(table));
}

void Dataset::forgetMeasures() {
    std::erase_if(attributes, [&](const Attribute& each) {
        return std::ranges::count(measured, each.name) > 0;
    });
    measured.clear();
}

Vertex vertexCalled(const Dataset& dataset, const std::string& name, std::string_view what) {
    const Vertex count = dataset.graph->vertexCount();
    for (Vertex v = 0; v < count; ++v) {
        if (dataset.ids[v] == name) return v;
    }
    const Attribute* labels = dataset.labels();
    std::string nearest;
    for (Vertex v = 0; v < count; ++v) {
        const std::string label = labels != nullptr ? labels->text(v) : dataset.ids[v];
        if (label == name) return v;
        if ((nearest.empty() || label.size() < nearest.size()) &&
            lowerCase(label).starts_with(lowerCase(name)))
            nearest = label;
    }
    throw UsageError(std::string(what) + " must be the id or label of a vertex, not " +
                     inQuotes(name) +
                     (nearest.empty() ? "" : "; did you mean " + inQuotes(nearest) + '?'));
}

}  // namespace strata
