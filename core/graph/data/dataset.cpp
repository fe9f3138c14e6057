#include "core/graph/data/dataset.h"

#include <algorithm>

#include "core/graph/data/roles.h"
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

bool isComputed(const Attribute& attribute) {
    return attribute.origin == Origin::Computed;
}

}  // namespace

VertexIds::VertexIds(std::vector<std::string> names) {
    if (!names.empty()) names_ = std::make_shared<const std::vector<std::string>>(std::move(names));
}

std::vector<std::string> VertexIds::spelt(Vertex count) const {
    std::vector<std::string> all(count);
    for (Vertex v = 0; v < count; ++v) all[v] = (*this)[v];
    return all;
}

const Attribute* Dataset::attribute(std::string_view attributeName) const {
    const auto found = std::ranges::find(attributes, attributeName, &Attribute::name);
    return found == attributes.end() ? nullptr : &*found;
}

const Attribute* Dataset::labels() const {
    return columnWith(Role::Label, attributes);
}

const Attribute* Dataset::labelsBy(std::string_view columnName) const {
    const Attribute* chosen = columnName.empty() ? nullptr : attribute(columnName);
    return chosen != nullptr ? chosen : labels();
}

const Attribute* Dataset::drawnSizes() const {
    return columnWith(Role::Size, attributes);
}

const Attribute::Numbers* Dataset::memberCounts() const {
    const Attribute* column = columnWith(Role::Members, attributes);
    return column != nullptr ? column->numbers() : nullptr;
}

std::string Dataset::nameOf(Vertex v) const {
    const std::string label = labels() != nullptr ? labels()->text(v) : "";
    return label.empty() ? ids[v] : label;
}

std::vector<Attribute> Dataset::measures() const {
    std::vector<Attribute> found;
    std::ranges::copy_if(attributes, std::back_inserter(found), isComputed);
    return found;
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
    Attribute weights(std::string(columnName), edges()->weights);
    if (columnName == "weight") weights.role = Role::Amount;
    return weights;
}

void Dataset::setGraph(Graph other) {
    forgetMeasures();
    hierarchy = nullptr;
    graph = std::make_shared<const Graph>(std::move(other));
}

void Dataset::setHierarchy(std::shared_ptr<const Hierarchy> other) {
    if (other == hierarchy) return;
    forgetGroups();
    hierarchy = std::move(other);
}

void Dataset::setGroupRequest(GroupRequest request) {
    if (request != groupRequest) forgetGroups();
    groupRequest = std::move(request);
}

void Dataset::forgetGroups() {
    hierarchy = nullptr;
    std::erase_if(attributes, [](const Attribute& each) {
        return isComputed(each) &&
               (each.name == groupNumberMeasure || each.name == groupNameMeasure);
    });
}

void Dataset::setEdges(EdgeTable table, Repeats rule, const Progress& progress) {
    repeats = rule;
    setGraph(simpleGraphOf(table, rule, nullptr, progress));
    listedEdges = std::make_shared<const EdgeTable>(std::move(table));
}

void Dataset::forgetMeasures() {
    std::erase_if(attributes, isComputed);
}

Vertex vertexCalled(const Dataset& dataset, const std::string& name, std::string_view what) {
    const Vertex count = dataset.graph->vertexCount();
    for (Vertex v = 0; v < count; ++v) {
        if (dataset.ids[v] == name) return v;
    }
    for (Vertex v = 0; v < count; ++v) {
        if (dataset.nameOf(v) == name) return v;
    }
    throw UsageError(std::string(what) + " must be the id or label of a vertex, not " +
                         inQuotes(name) + suggestionFor(dataset, name),
                     what.starts_with("--") ? what.substr(2) : "");
}

std::string suggestionFor(const Dataset& dataset, const std::string& name) {
    const Attribute* labels = dataset.labels();
    const std::string start = lowerCase(name);
    std::string nearest;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v) {
        const std::string label = labels != nullptr ? labels->text(v) : dataset.ids[v];
        if ((nearest.empty() || label.size() < nearest.size()) &&
            lowerCase(label).starts_with(start))
            nearest = label;
    }
    return nearest.empty() ? "" : "; did you mean " + inQuotes(nearest) + '?';
}

}  // namespace strata
