#include "core/scene/look/hiding.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include <fmt/format.h>

#include "core/expressions/expression_tokens.h"
#include "core/expressions/scopes.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// The expression that the style's short form stands for, or an empty string.
std::string filterConditionOf(const Style& style, const Dataset& dataset) {
    const Attribute* attribute = dataset.attribute(style.filterBy);
    if (attribute == nullptr || (style.filterFrom.empty() && style.filterTo.empty())) return {};
    if (faultInFilter(style, attribute))
        throw UsageError("From and To must be numbers such as 1.5");
    const std::string column = spellColumn(style.filterBy);
    // The = in front keeps either side from being taken for a number or a time.
    if (attribute->texts() != nullptr)
        return fmt::format("concat('=', {}) != {}", column, spellText('=' + style.filterFrom));
    const auto bound = [](const std::string& text, double open) {
        return std::clamp(parseNumber<double>(trimmed(text)).value_or(open), -DBL_MAX, DBL_MAX);
    };
    return fmt::format("not {} <= number({}) <= {}", bound(style.filterFrom, -DBL_MAX), column,
                       bound(style.filterTo, DBL_MAX));
}

}  // namespace

std::optional<UsageError> faultInFilter(const Style& style, const Attribute* attribute) {
    if (attribute == nullptr || attribute->numbers() == nullptr) return {};
    for (const auto& [key, bound] :
         {std::pair{"filter-from", style.filterFrom}, {"filter-to", style.filterTo}}) {
        if (!bound.empty() && std::isnan(parseNumber<double>(trimmed(bound)).value_or(NAN)))
            return UsageError(
                fmt::format("--{} must be a number such as 1.5, not {}", key, inQuotes(bound)),
                key);
    }
    return {};
}

std::optional<std::vector<Vertex>> verticesWhere(const std::string& expression, Dataset dataset) {
    if (trimmed(expression).empty()) return std::nullopt;
    return rowsWhere(expression, vertexScope(dataset, {}));
}

std::optional<std::vector<Vertex>> hiddenVertices(const Style& style, const Dataset& dataset) {
    std::string condition = filterConditionOf(style, dataset);
    if (!trimmed(style.hiding).empty())
        condition = condition.empty() ? style.hiding : '(' + style.hiding + ") or " + condition;
    return verticesWhere(condition, dataset);
}

}  // namespace strata
