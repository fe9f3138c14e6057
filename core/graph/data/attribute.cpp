#include "core/graph/data/attribute.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {

Attribute::Attribute(std::string attributeName, std::variant<Numbers, CodedTexts> values)
    : name(std::move(attributeName)),
      type_(values.index() == 0 ? ValueType::Number : ValueType::Text),
      values_(std::make_shared<const std::variant<Numbers, CodedTexts>>(std::move(values))) {}

Attribute Attribute::withType(ValueType type, TimeUnit unit) const {
    Attribute typed = *this;
    typed.type_ = type;
    typed.timeUnit_ = unit;
    return typed;
}

std::string Attribute::text(std::size_t row) const {
    if (texts() != nullptr) return (*texts())[row];
    const double number = (*numbers())[row];
    return std::isnan(number) ? std::string() : exactText(number);
}

bool Attribute::hasValues() const {
    if (texts() != nullptr) return !texts()->dictionary().empty();
    return !std::ranges::all_of(*numbers(), [](double x) { return std::isnan(x); });
}

std::string Attribute::shownText(std::size_t row) const {
    if (numbers() == nullptr || origin != Origin::Computed) return text(row);
    const double value = (*numbers())[row];
    if (std::isnan(value)) return {};
    return std::abs(value) < 1e5 ? fmt::format("{:.6g}", value) : fmt::format("{:.0f}", value);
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

Attribute Attribute::replaced(std::span<const Vertex> rows, const Attribute& values) const {
    const auto replace = [&]() -> std::variant<Numbers, CodedTexts> {
        if (texts() != nullptr) return texts()->replaced(rows, textsOf(values));
        if (values.numbers() == nullptr) return textsOf(*this).replaced(rows, *values.texts());
        Numbers all = *numbers();
        for (std::size_t i = 0; i < rows.size(); ++i) all[rows[i]] = (*values.numbers())[i];
        return all;
    };
    Attribute changed = *this;
    changed.values_ = std::make_shared<const std::variant<Numbers, CodedTexts>>(replace());
    return changed;
}

CodedTexts textsOf(const Attribute& attribute) {
    if (attribute.texts() != nullptr) return *attribute.texts();
    Attribute::Texts texts(attribute.size());
    for (std::size_t row = 0; row < texts.size(); ++row) texts[row] = attribute.text(row);
    return CodedTexts(texts);
}

std::optional<Attribute::Numbers> amountsOf(const Attribute& attribute) {
    if (attribute.numbers() != nullptr) return *attribute.numbers();
    const auto fits = [](const std::string& text) {
        return parseNumber<double>(text) || meansMissing(text);
    };
    if (!std::ranges::all_of(attribute.texts()->dictionary(), fits)) return std::nullopt;
    return attribute.texts()->mapped(double{NAN}, [](const std::string& text) {
        return parseNumber<double>(text).value_or(NAN);
    });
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
