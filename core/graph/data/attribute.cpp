#include "core/graph/data/attribute.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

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

Attribute::Attribute(std::string attributeName, std::variant<Numbers, CodedTexts> values)
    : name(std::move(attributeName)),
      values_(std::make_shared<const std::variant<Numbers, CodedTexts>>(std::move(values))) {}

Attribute Attribute::fromTexts(std::string attributeName, const Texts& texts) {
    Numbers numbers(texts.size(), NAN);
    const bool hasValues =
        std::ranges::any_of(texts, [](const std::string& text) { return !meansMissing(text); });
    for (std::size_t row = 0; row < texts.size(); ++row) {
        if (texts[row].empty() || (hasValues && meansMissing(texts[row]))) continue;
        numbers[row] = parseNumber<double>(texts[row]).value_or(NAN);
        if (!std::isfinite(numbers[row]) || isCode(texts[row]))
            return {std::move(attributeName), texts};
    }
    return {std::move(attributeName), std::move(numbers)};
}

std::string Attribute::text(std::size_t row) const {
    if (texts() != nullptr) return (*texts())[row];
    const double number = (*numbers())[row];
    return std::isnan(number) ? std::string() : exactText(number);
}

Attribute Attribute::selected(std::span<const Vertex> rows) const {
    const auto select = [&]() -> std::variant<Numbers, CodedTexts> {
        if (texts() != nullptr) return texts()->selected(rows);
        Numbers chosen;
        chosen.reserve(rows.size());
        for (const Vertex row : rows) chosen.push_back(row == noVertex ? NAN : (*numbers())[row]);
        return chosen;
    };
    Attribute part = *this;
    part.values_ = std::make_shared<const std::variant<Numbers, CodedTexts>>(select());
    return part;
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

CodedTexts textsOf(const Attribute& attribute) {
    if (attribute.texts() != nullptr) return *attribute.texts();
    Attribute::Texts texts(attribute.size());
    for (std::size_t row = 0; row < texts.size(); ++row) texts[row] = attribute.text(row);
    return CodedTexts(texts);
}

Categories categoriesOf(const Attribute& attribute) {
    const CodedTexts texts = textsOf(attribute);
    Categories found{.names = texts.dictionary(),
                     .sizes = std::vector<Vertex>(texts.dictionary().size()),
                     .of = texts.codes()};
    for (const Vertex code : found.of) {
        if (code != noVertex) ++found.sizes[code];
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
