#include "core/io/building/end_columns.h"

#include <map>

#include "core/io/building/column_typing.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// What is left of a name without `word` at its start or its end. Empty if it is at neither.
std::string without(const std::string& name, const std::string& word) {
    const std::string plain = lowerCase(name);
    const auto isJoint = [](char letter) {
        return std::string_view("_ .-").find(letter) != std::string_view::npos;
    };
    if (name.size() < word.size() + 2) return {};
    if (plain.starts_with(word) && isJoint(name[word.size()])) return name.substr(word.size() + 1);
    const std::size_t joint = name.size() - word.size() - 1;
    return plain.ends_with(word) && isJoint(name[joint]) ? name.substr(0, joint) : "";
}

/// Absent if two rows disagree about a vertex.
std::optional<Attribute::Texts> valuesOfEnds(const EdgeTable& table, const Attribute& ofSources,
                                             const Attribute& ofTargets) {
    Attribute::Texts values(table.vertexCount);
    const auto agrees = [&](Vertex v, const std::string& value) {
        if (values[v].empty()) values[v] = value;
        return value.empty() || values[v] == value;
    };
    for (std::size_t row = 0; row < table.size(); ++row) {
        if (!agrees(table.edges[row].from, ofSources.text(row)) ||
            !agrees(table.edges[row].to, ofTargets.text(row)))
            return std::nullopt;
    }
    return values;
}

}  // namespace

void describeEnds(Dataset& dataset, std::vector<std::string>& notes) {
    std::vector<std::string> found;
    for (const auto& [first, second] : {std::pair{"source", "target"},
                                        {"from", "to"},
                                        {"origin", "destination"},
                                        {"src", "dst"}}) {
        std::map<std::string, const Attribute*> ofTargets;
        for (const Attribute& column : dataset.edgeAttributes)
            ofTargets[without(column.name, second)] = &column;
        for (const Attribute& column : dataset.edgeAttributes) {
            const std::string name = without(column.name, first);
            if (name.empty() || lowerCase(name) == "id" || !ofTargets.contains(name) ||
                dataset.attribute(name) != nullptr)
                continue;
            if (auto values = valuesOfEnds(*dataset.edges(), column, *ofTargets[name])) {
                const bool isText =
                    column.type() == ValueType::Text || ofTargets[name]->type() == ValueType::Text;
                dataset.attributes.push_back(isText ? Attribute(name, *values)
                                                    : inferredColumn(name, *values));
                found.push_back(inQuotes(name));
            }
        }
    }
    if (!found.empty())
        notes.push_back("the vertices have " + joined(found) +
                        " from the columns that describe the edges' ends");
}

}  // namespace strata
