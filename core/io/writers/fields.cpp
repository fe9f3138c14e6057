#include "core/io/writers/fields.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>
#include <set>

#include "core/layout/layout.h"
#include "core/support/text.h"

namespace strata {
namespace {

Field::Type fieldTypeOf(const Attribute& attribute) {
    const auto isWhole = [](double x) {
        return std::isnan(x) || (x == std::floor(x) && std::abs(x) < 1e15);
    };
    const auto isTruth = [](const std::string& text) {
        return text == "true" || text == "false" || text == "True" || text == "False";
    };
    if (attribute.numbers() != nullptr)
        return std::ranges::all_of(*attribute.numbers(), isWhole) ? Field::Type::Integer
                                                                  : Field::Type::Real;
    return attribute.type() == ValueType::Boolean &&
                   std::ranges::all_of(attribute.texts()->dictionary(), isTruth)
               ? Field::Type::Boolean
               : Field::Type::Text;
}

std::vector<Field> fieldsOf(std::span<const Attribute> attributes, const IsReserved& isReserved) {
    std::set<std::string> taken;
    for (const Attribute& attribute : attributes) taken.insert(attribute.name);
    std::vector<Field> fields;
    for (const Attribute& attribute : attributes) {
        std::string name = attribute.name;
        if (isReserved(name)) {
            while (!taken.insert(name += '_').second) {
            }
        }
        fields.push_back({name, fieldTypeOf(attribute),
                          [attribute](std::size_t row) { return attribute.text(row); }});
    }
    return fields;
}

bool isAggregateName(std::string_view name) {
    return name.starts_with("aggregate_") && parseNumber<int>(name.substr(10));
}

/// Absent unless the name is x, y, z, x4 or the like.
std::optional<std::size_t> axisCalled(const std::string& name) {
    if (name == "x" || name == "y" || name == "z") return name[0] - 'x';
    const std::size_t number =
        name.starts_with('x') ? parseNumber<std::size_t>(name.substr(1)).value_or(0) : 0;
    return number > 3 ? std::optional(number - 1) : std::nullopt;
}

/// Whether a column is a coordinate of the positions that were read, and not data of that name.
bool gaveAxis(const Attribute& column, std::size_t axis, const Points& positions) {
    if (column.numbers() == nullptr) return false;
    // Only three axes are read.
    if (axis >= positions.columns()) return positions.columns() == 3;
    return std::ranges::all_of(std::views::iota(std::size_t{0}, column.size()), [&](std::size_t v) {
        const double value = (*column.numbers())[v];
        return std::isnan(value) || value == positions[v][axis];
    });
}

std::string hexColour(std::uint32_t colour) {
    std::string text = "#000000";
    for (std::size_t at = 6; at > 0; --at, colour >>= 4U)
        text[at] = "0123456789abcdef"[colour & 0xfU];
    return text;
}

}  // namespace

const char* xmlTypeOf(const Field& field) {
    constexpr std::array names{"long", "double", "string", "boolean"};
    return names[static_cast<std::size_t>(field.type)];
}

std::string xmlValueOf(const Field& field, std::size_t row) {
    std::string text = field.text(row);
    if (field.type == Field::Type::Real && text.ends_with("inf"))
        text.replace(text.size() - 3, 3, "Infinity");
    return text;
}

std::vector<Field> vertexFields(const Results& results, const IsReserved& isReserved) {
    const Snapshot* snapshot = results.snapshot;
    const std::size_t axes = snapshot == nullptr   ? 0
                             : snapshot->embedding ? snapshot->embedding->columns()
                                                   : snapshot->dimension();
    const bool isEarlierExport =
        results.dataset.positions && results.dataset.attribute("aggregate_1") != nullptr;
    std::vector<Attribute> kept = results.dataset.attributes;
    std::erase_if(kept, [&](const Attribute& attribute) {
        const auto isEverywhere = [&](const auto& holds) {
            return std::ranges::all_of(std::views::iota(std::size_t{0}, attribute.size()), holds);
        };
        if (attribute.name == "color" && !results.colours.empty())
            return isEverywhere(
                [&](std::size_t v) { return attribute.text(v) == hexColour(results.colours[v]); });
        if (snapshot == nullptr) return false;
        const std::optional<std::size_t> axis = axisCalled(attribute.name);
        if (isEarlierExport && (isAggregateName(attribute.name) ||
                                (axis && gaveAxis(attribute, *axis, *results.dataset.positions))))
            return true;
        return axis && *axis < snapshot->dimension() && attribute.numbers() != nullptr &&
               isEverywhere([&](std::size_t v) {
                   return (*attribute.numbers())[v] == snapshot->positions()[v][*axis];
               });
    });
    std::vector<Field> fields = fieldsOf(kept, [&](const std::string& name) {
        const std::string plain = lowerCase(name);
        return plain == "id" || (isReserved && isReserved(name)) ||
               (name == "color" && !results.colours.empty()) ||
               (snapshot != nullptr &&
                (plain == "pos" || isAggregateName(name) ||
                 axisCalled(plain).value_or(maxDimension + 1) <= std::max<std::size_t>(axes, 2)));
    });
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

std::vector<Field> edgeFields(const Dataset& dataset, const IsReserved& isReserved) {
    return fieldsOf(dataset.edgeAttributes, [&](const std::string& name) {
        // NetworkX passes an edge's attributes as arguments, beside its key.
        constexpr auto needed =
            std::to_array<std::string_view>({"id", "key", "source", "target", "weight"});
        return std::ranges::count(needed, lowerCase(name)) > 0 || (isReserved && isReserved(name));
    });
}

bool isMixed(const Dataset& dataset) {
    return dataset.isDirected() && std::ranges::count(dataset.listedEdges->directions, false) > 0;
}

void writeEdges(OutputFile& file, const Dataset& dataset,
                const std::function<void(const ListedEdge&, std::string&)>& append,
                const Progress& progress) {
    const std::shared_ptr<const EdgeTable> table = dataset.edges();
    const auto appendRow = [&](std::size_t row, std::string& text) {
        append({table->edges[row].from, table->edges[row].to,
                table->weights.empty() ? NAN : table->weights[row], table->isDirected(row), row},
               text);
    };
    file.writeRows(table->size(), appendRow, progress);
}

std::span<const double> placeOf(const Results& results, std::size_t v) {
    if (results.snapshot == nullptr) return {};
    return results.snapshot->positions()[v].first(
        std::min<std::size_t>(3, results.snapshot->dimension()));
}

}  // namespace strata
