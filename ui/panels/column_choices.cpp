#include "ui/panels/column_choices.h"

#include "core/metrics/vertex_measures.h"

namespace strata {
namespace {

/// The list stays the same when a measure is computed, so that a form is not rebuilt while it is in
/// use.
std::vector<std::string> vertexColumnChoices(const Dataset& dataset, bool needsAmounts) {
    std::vector<std::string> names{""};
    for (const Attribute& attribute : dataset.attributes) {
        if (!isMeasureName(attribute.name) && (!needsAmounts || attribute.numbers() != nullptr))
            names.push_back(attribute.name);
    }
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (!needsAmounts || !measure.isCategory) names.push_back(measure.name);
    }
    return names;
}

std::map<std::size_t, std::string> headingsOf(std::span<const std::string> choices) {
    const auto measures = std::ranges::find_if(choices, isMeasureName) - choices.begin();
    std::map<std::size_t, std::string> headings{{static_cast<std::size_t>(measures), "Measures"}};
    headings.emplace(1, "Columns");
    return headings;
}

std::vector<std::string> edgeColumnChoices(const Dataset& dataset, bool needsAmounts) {
    std::vector<std::string> names{""};
    if (dataset.hasWeights()) names.push_back(dataset.edgeColumnNames().front());
    for (const Attribute& column : dataset.edgeAttributes) {
        if (!needsAmounts || column.numbers() != nullptr) names.push_back(column.name);
    }
    return names;
}

}  // namespace

std::vector<Parameter> withColumnChoices(std::vector<Parameter> parameters, const Dataset& dataset,
                                         const Settings& settings) {
    using enum Naming;
    const auto isOfEdges = [](const Parameter& parameter) {
        return parameter.names == EdgeColumn || parameter.names == EdgeAmounts;
    };
    if (dataset.edgeColumnNames().empty()) std::erase_if(parameters, isOfEdges);
    for (Parameter& parameter : parameters) {
        const Naming names = parameter.names;
        if (!isOfEdges(parameter) && names != VertexColumn && names != VertexAmounts) continue;
        parameter.kind = Parameter::Kind::Choice;
        parameter.choices = isOfEdges(parameter)
                                ? edgeColumnChoices(dataset, names == EdgeAmounts)
                                : vertexColumnChoices(dataset, names == VertexAmounts);
        if (!isOfEdges(parameter)) parameter.headings = headingsOf(parameter.choices);
        if (const auto chosen = settings.find(parameter.key);
            chosen != settings.end() && std::ranges::count(parameter.choices, chosen->second) == 0)
            parameter.choices.push_back(chosen->second);
    }
    return parameters;
}

}  // namespace strata
