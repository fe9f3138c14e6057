#include "core/graph/data/spells.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {
namespace {

std::vector<std::string_view> splitAt(char separator, std::string_view text) {
    std::vector<std::string_view> parts;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
        end = std::min(text.find(separator, at), text.size());
        parts.push_back(trimmed(text.substr(at, end - at)));
    }
    return parts;
}

std::vector<std::string_view> bracketsIn(std::string_view list) {
    list = trimmed(list);
    if (list.starts_with('<')) list.remove_prefix(1);
    if (list.ends_with('>')) list.remove_suffix(1);
    return splitAt(';', list);
}

std::string boundIn(std::string_view item) {
    constexpr std::string_view marks = "[]()\"' ";
    item.remove_prefix(std::min(item.find_first_not_of(marks), item.size()));
    return finiteBound(item.substr(0, item.find_last_not_of(marks) + 1));
}

}  // namespace

bool isSpellList(std::string_view text) {
    return text.starts_with("<[") || text.starts_with("<(") || text.starts_with("<]");
}

bool hasValuesInSpells(std::string_view list) {
    return std::ranges::count(list.substr(0, list.find(';')), ',') > 1;
}

std::vector<Spell> parseSpells(std::string_view list, bool areInstants) {
    std::vector<Spell> spells;
    for (const std::string_view bracket : bracketsIn(list)) {
        const std::vector<std::string_view> items = splitAt(',', bracket);
        if (areInstants || items.size() == 1) {
            for (const std::string_view item : items) {
                if (const std::string time = boundIn(item); !time.empty())
                    spells.push_back({time, time});
            }
        } else if (!items.empty()) {
            spells.push_back({boundIn(items[0]), boundIn(items[1]),
                              bracket.starts_with('(') || bracket.starts_with(']'),
                              bracket.ends_with(')') || bracket.ends_with('[')});
        }
    }
    return spells;
}

std::string spellListOf(std::span<const Spell> spells) {
    std::vector<std::string> brackets;
    for (const Spell& spell : spells)
        brackets.push_back(fmt::format("{}{}, {}{}", spell.excludesFirst ? '(' : '[',
                                       spell.first.empty() ? "-Infinity" : spell.first,
                                       spell.last.empty() ? "Infinity" : spell.last,
                                       spell.excludesLast ? ')' : ']'));
    return '<' + joined(brackets, "; ") + '>';
}

std::string finiteBound(std::string_view text) {
    return std::string(std::isinf(parseNumber<double>(text).value_or(0)) ? "" : text);
}

}  // namespace strata
