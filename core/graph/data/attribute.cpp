#include "core/graph/data/attribute.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "core/support/text.h"

namespace strata {

bool isCode(std::string_view text) {
    const bool isPadded = text.size() > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9';
    const bool isLong = text.size() > 15 && text.find_first_of(".,eE") == std::string_view::npos;
    return isPadded || isLong || text.starts_with('+');
}

bool meansMissing(std::string_view text) {
    static constexpr auto words = std::to_array<std::string_view>(
        {"na",   "n/a", "n.a.",    "#n/a",    "<na>",    "nan",    "nat",    "null",
         "none", "nil", "missing", "-",       "--",      "\u2013", "\u2014", "?",
         ".",    "..",  "\\n",     "#div/0!", "#value!", "#null!"});
    if (text.empty()) return true;
    if (text.size() > 7 || (text[0] >= '0' && text[0] <= '9')) return false;
    return std::ranges::count(words, lowerCase(text)) > 0;
}

Attribute::Attribute(std::string attributeName, std::variant<Numbers, Texts> values)
    : name(std::move(attributeName)),
      values_(std::make_shared<const std::variant<Numbers, Texts>>(std::move(values))) {}

Attribute Attribute::fromTexts(std::string attributeName, Texts texts) {
    Numbers numbers(texts.size(), NAN);
    const bool hasValues =
        std::ranges::any_of(texts, [](const std::string& text) { return !meansMissing(text); });
    for (std::size_t row = 0; row < texts.size(); ++row) {
        if (texts[row].empty() || (hasValues && meansMissing(texts[row]))) continue;
        numbers[row] = parseNumber<double>(texts[row]).value_or(NAN);
        if (!std::isfinite(numbers[row]) || isCode(texts[row]))
            return {std::move(attributeName), std::move(texts)};
    }
    return {std::move(attributeName), std::move(numbers)};
}

std::string Attribute::text(std::size_t row) const {
    if (texts() != nullptr) return (*texts())[row];
    const double number = (*numbers())[row];
    return std::isnan(number) ? std::string() : exactText(number);
}

Attribute Attribute::selected(std::span<const Vertex> rows) const {
    const auto select = [&]<class Values>(const Values& all) {
        Values chosen;
        chosen.reserve(rows.size());
        for (const Vertex row : rows) chosen.push_back(all[row]);
        return Attribute(name, std::move(chosen));
    };
    return std::visit(select, *values_);
}

bool isCalledAClass(std::string_view name) {
    const std::string title = lowerCase(name);
    return std::ranges::any_of(
        std::array{"class", "group", "category", "cluster", "community", "partition", "type"},
        [&](const char* word) { return title.find(word) != std::string::npos; });
}

bool isCalledColour(std::string_view name) {
    return lowerCase(name) == "color" || lowerCase(name) == "colour";
}

Categories categoriesOf(const Attribute& attribute) {
    Categories found{
        .names = {}, .sizes = {}, .of = std::vector<Vertex>(attribute.size(), noVertex)};
    std::unordered_map<std::string, Vertex> indexOf;
    for (std::size_t row = 0; row < attribute.size(); ++row) {
        std::string text = attribute.text(row);
        if (text.empty()) continue;
        const auto [entry, isNew] =
            indexOf.try_emplace(std::move(text), static_cast<Vertex>(found.names.size()));
        if (isNew) found.names.push_back(entry->first);
        found.sizes.resize(found.names.size());
        ++found.sizes[found.of[row] = entry->second];
    }
    std::vector<Vertex> order(found.names.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](Vertex i) { return found.sizes[i]; });
    Categories sorted{.names = {}, .sizes = {}, .of = std::move(found.of)};
    std::vector<Vertex> placeOf(order.size());
    for (const Vertex i : order) {
        placeOf[i] = static_cast<Vertex>(sorted.names.size());
        sorted.names.push_back(std::move(found.names[i]));
        sorted.sizes.push_back(found.sizes[i]);
    }
    for (Vertex& index : sorted.of) index = index == noVertex ? noVertex : placeOf[index];
    return sorted;
}

}  // namespace strata
