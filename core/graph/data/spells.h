#pragma once

#include <span>
#include <string>
#include <vector>

/// Lists of times as Gephi writes them in a cell: `<[2001, 2003); [2005, 2006]>`.
namespace strata {

/// A stretch of time in which something exists, as its file spells it. An empty bound is no bound.
struct Spell {
    std::string first{};
    std::string last{};
    bool excludesFirst = false;
    bool excludesLast = false;

    bool isInstant() const { return !first.empty() && first == last; }
    bool operator==(const Spell&) const = default;
};

bool isSpellList(std::string_view text);

/// Whether a value follows the bounds, as in `<[2001, 2003, 7.5]>`.
bool hasValuesInSpells(std::string_view list);

/// If the items `areInstants`, as in `<[2001, 2003, 2004]>`, each is a spell of its own.
std::vector<Spell> parseSpells(std::string_view list, bool areInstants);

std::string spellListOf(std::span<const Spell> spells);

/// Empty for Infinity and its other spellings, and otherwise the text itself.
std::string finiteBound(std::string_view text);

}  // namespace strata
