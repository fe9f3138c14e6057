#include "core/io/tables/column_names.h"

#include <algorithm>
#include <array>

#include "core/io/tables/cells.h"

namespace strata {
namespace {

template <class Fits>
Column findWhere(std::span<const std::string> names, const Fits& fits) {
    const auto found =
        std::ranges::find_if(names, [&](const std::string& name) { return fits(plainName(name)); });
    return found == names.end() ? noColumn : static_cast<Column>(found - names.begin());
}

struct Roles {
    std::string_view source;
    std::string_view target;
    bool isCertain = true;
};

constexpr std::array<Roles, 27> roles{{{"source", "target"},
                                       {"source", "destination"},
                                       {"source", "dest"},
                                       {"src", "dst"},
                                       {"src", "dest"},
                                       {"src", "tgt"},
                                       {"src", "trg"},
                                       {"src", "target"},
                                       {"from", "to"},
                                       {"origin", "destination"},
                                       {"origin", "dest"},
                                       {"sender", "receiver"},
                                       {"sender", "recipient"},
                                       {"citing", "cited"},
                                       {"follower", "followee"},
                                       {"caller", "callee"},
                                       {"ego", "alter"},
                                       {"exporter", "importer"},
                                       {"quelle", "ziel"},
                                       {"von", "nach"},
                                       {"origen", "destino"},
                                       {"source", "cible"},
                                       {"start", "end", false},
                                       {"parent", "child", false},
                                       {"subject", "object", false},
                                       {"tail", "head", false},
                                       {"source", "sink", false}}};

/// Two names that differ only in one place, as 1 and 2 or as a and b: gene_a and gene_b.
bool areNumberedPair(const std::string& first, const std::string& second) {
    const auto [one, other] = std::ranges::mismatch(first, second);
    if (first.size() < 3 || first.size() != second.size() || one == first.end() ||
        !std::equal(one + 1, first.end(), other + 1))
        return false;
    return (*one == '1' && *other == '2') ||
           (*one == 'a' && *other == 'b' && one + 1 == first.end());
}

}  // namespace

Column findColumn(std::span<const std::string> names,
                  std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) {
        if (const Column found =
                findWhere(names, [&](const std::string& name) { return name == word; });
            found != noColumn)
            return found;
    }
    return noColumn;
}

std::optional<EndColumns> findEndColumns(std::span<const std::string> names) {
    names = names.first(std::min<std::size_t>(names.size(), 100));
    // The bare words, and then both with one more word before or after: source_id, id_from.
    for (const std::string_view extra :
         {"", "id", "node", "nodeid", "vertex", "name", "label", "*"}) {
        for (const Roles& pair : roles) {
            for (Column source = 0; source < names.size(); ++source) {
                std::string name = plainName(names[source]);
                const std::size_t at = name.starts_with(pair.source) ? 0
                                       : name.ends_with(pair.source)
                                           ? name.size() - pair.source.size()
                                           : noColumn;
                if (at == noColumn ||
                    (extra != "*" && std::string(name).erase(at, pair.source.size()) != extra))
                    continue;
                const Column target =
                    findColumn(names, {name.replace(at, pair.source.size(), pair.target)});
                if (target != noColumn)
                    return EndColumns{source, target, pair.isCertain && extra != "*"};
            }
        }
    }
    for (Column source = 0; source < names.size(); ++source) {
        const Column target =
            findWhere(names, [first = plainName(names[source])](const std::string& name) {
                return areNumberedPair(first, name);
            });
        if (target != noColumn) return EndColumns{source, target, false};
    }
    return std::nullopt;
}

Column findWeightColumn(std::span<const std::string> names) {
    return findColumn(names, {"weight", "weights", "edgeweight", "w", "wt", "strength", "value",
                              "count", "frequency", "freq", "score", "combinedscore", "amount",
                              "flow", "gewicht", "poids", "peso"});
}

Column findIdColumn(std::span<const std::string> names, bool takesNames) {
    const Column id = findColumn(names, {"id", "nodeid", "vertexid", "idid"});
    return id != noColumn || !takesNames
               ? id
               : findColumn(names, {"node", "vertex", "key", "name", "sharedname", "label"});
}

}  // namespace strata
