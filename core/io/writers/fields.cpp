#include "core/io/writers/fields.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/text.h"

namespace strata {
namespace {

Field fieldOf(const Attribute& attribute, std::initializer_list<std::string_view> reserved) {
    const auto isWhole = [](double x) {
        return std::isnan(x) || (x == std::floor(x) && std::abs(x) < 1e15);
    };
    const Field::Type type = attribute.numbers() == nullptr ? Field::Type::Text
                             : std::ranges::all_of(*attribute.numbers(), isWhole)
                                 ? Field::Type::Integer
                                 : Field::Type::Real;
    const bool isReserved = std::ranges::count(reserved, lowerCase(attribute.name)) > 0;
    return {attribute.name + (isReserved ? "_" : ""), type,
            [attribute](std::size_t row) { return attribute.text(row); }};
}

std::string hexColour(std::uint32_t colour) {
    std::string text = "#000000";
    for (std::size_t at = 6; at > 0; --at, colour >>= 4U)
        text[at] = "0123456789abcdef"[colour & 0xfU];
    return text;
}

}  // namespace

const char* xmlTypeOf(const Field& field) {
    constexpr std::array names{"long", "double", "string"};
    return names[static_cast<std::size_t>(field.type)];
}

std::vector<Field> vertexFields(const Results& results) {
    std::vector<Field> fields;
    for (const Attribute& attribute : results.dataset.attributes) {
        const bool isOutdated =
            (attribute.name == "color" && !results.colours.empty()) ||
            (results.snapshot != nullptr && attribute.name.starts_with("aggregate_") &&
             parseNumber<int>(attribute.name.substr(10)));
        if (!isOutdated) fields.push_back(fieldOf(attribute, {"id", "x", "y", "z", "pos"}));
    }
    if (!results.colours.empty())
        fields.push_back({"color", Field::Type::Text, [colours = results.colours](std::size_t v) {
                              return hexColour(colours[v]);
                          }});
    for (std::size_t level = 1;
         results.snapshot != nullptr && level < results.snapshot->hierarchy->levelCount();
         ++level) {
        fields.push_back({"aggregate_" + std::to_string(level), Field::Type::Integer,
                          [level, &hierarchy = *results.snapshot->hierarchy](std::size_t v) {
                              return std::to_string(
                                  hierarchy.ancestor(0, static_cast<Vertex>(v), level) + 1);
                          }});
    }
    return fields;
}

std::vector<Field> edgeFields(const Dataset& dataset) {
    std::vector<Field> fields;
    fields.reserve(dataset.edgeAttributes.size());
    for (const Attribute& attribute : dataset.edgeAttributes)
        fields.push_back(fieldOf(attribute, {"id", "source", "target", "weight", "dir", "pos"}));
    return fields;
}

void writeEdges(OutputFile& file, const Dataset& dataset,
                const std::function<void(const ListedEdge&, std::string&)>& append,
                const Progress& progress) {
    const Graph& graph = *dataset.graph;
    std::vector<std::size_t> firstRows(graph.vertexCount() + std::size_t{1});
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        firstRows[v + 1] =
            firstRows[v] + static_cast<std::size_t>(std::ranges::count_if(
                               graph.neighbours(v), [v](Vertex u) { return v < u; }));
    }
    const auto appendEdgesOf = [&](std::size_t index, std::string& text) {
        const auto u = static_cast<Vertex>(index);
        std::size_t row = firstRows[u];
        for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
            const Vertex v = graph.targets()[arc];
            if (v < u) continue;
            const double forward = dataset.outwardWeights ? (*dataset.outwardWeights)[arc] : 0;
            const double backward =
                dataset.outwardWeights ? (*dataset.outwardWeights)[graph.arcBetween(v, u)] : 0;
            const double undirected = graph.weight(arc) - forward - backward;
            if (forward > 0) append({u, v, forward, true, row}, text);
            if (backward > 0) append({v, u, backward, true, row}, text);
            if (undirected > 1e-12 * graph.weight(arc))
                append({u, v, undirected, false, row}, text);
            ++row;
        }
    };
    file.writeRows(graph.vertexCount(), appendEdgesOf, progress);
}

std::span<const double> placeOf(const Results& results, std::size_t v) {
    if (results.snapshot == nullptr) return {};
    return results.snapshot->positions()[v].first(
        std::min<std::size_t>(3, results.snapshot->dimension()));
}

}  // namespace strata
