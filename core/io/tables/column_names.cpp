#include "core/io/tables/column_names.h"

#include <algorithm>
#include <array>

#include "core/io/tables/cells.h"
#include "core/support/text.h"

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
    Pairing pairing = Pairing::Certain;
};

constexpr Pairing likely = Pairing::Likely;
// clang-format off
constexpr auto roles = std::to_array<Roles>({
    {"source", "target"}, {"source", "destination"}, {"source", "dest"}, {"src", "dst"},
    {"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"src", "target"}, {"from", "to"},
    {"origin", "destination"}, {"origin", "dest"}, {"orig", "dest"}, {"sender", "receiver"},
    {"sender", "recipient"}, {"citing", "cited"}, {"follower", "followee"}, {"caller", "callee"},
    {"ego", "alter"}, {"exporter", "importer"}, {"bait", "prey"}, {"winner", "loser"},
    {"lender", "borrower"}, {"donor", "recipient"}, {"regulator", "target"}, {"tf", "target"},
    {"quelle", "ziel"}, {"von", "nach"}, {"origen", "destino"}, {"origem", "destino"},
    {"source", "cible"}, {"start", "end", likely}, {"parent", "child", likely},
    {"subject", "object", likely}, {"tail", "head", likely}, {"source", "sink", likely},
    {"send", "receive", likely}, {"pre", "post", likely}, {"home", "away", likely},
    {"predator", "prey", likely}, {"resource", "consumer", likely}, {"dep", "arr", likely},
    {"departure", "arrival", likely}, {"reporter", "partner", likely}, {"left", "right", likely},
    {"follower", "followed", likely}, {"init", "term", likely}, {"first", "second", likely}});

/// By Topic, with a blank before and after each.
constexpr std::array<std::string_view, 6> topicWords{
    " year month day hour time date timestamp page pages age count weight value score price amount"
    " total size length duration distance rating lat lon lng latitude longitude volume degree rank"
    " frequency freq percent population cost income height x y z ",
    " friend parent boss manager supervisor report reports mother father spouse alter advisor"
    " adviser mentor neighbour neighbor nomination nominee nom choice pid follows depends"
    " dependency dependencies import predecessor prerequisite reference cites link contact ",
    " user person people author actor customer student member player employee character director"
    " participant respondent artist ",
    " item movie film product book paper article event group team club company organization"
    " organisation course song tag topic keyword word gene protein disease drug country city town"
    " species plant pollinator board project repo venue ",
    " authors tags keywords members genres actors cast participants attendees inventors topics"
    " categories ingredients hashtags players ",
    " id name label title type kind class category relation relationship description comment note"
    " status color colour node vertex gender sex "};
// clang-format on

/// Two names that differ only in one place, as 1 and 2 or as a and b: gene_a and gene_b.
bool areNumberedPair(const std::string& first, const std::string& second) {
    const auto [one, other] = std::ranges::mismatch(first, second);
    if (first.size() != second.size() || one == first.end() ||
        !std::equal(one + 1, first.end(), other + 1))
        return false;
    const bool isLast = one + 1 == first.end();
    if (first.size() == 1) return (*one == 'i' && *other == 'j') || (*one == 'u' && *other == 'v');
    return (*one == '1' && *other == '2') ||
           (isLast && first.size() > 2 &&
            ((*one == 'a' && *other == 'b') || (*one == 'i' && *other == 'j')));
}

/// For plain names.
Pairing pairingOfPlain(const std::string& source, const std::string& target) {
    constexpr auto harmless =
        std::to_array<std::string_view>({"", "id", "node", "nodeid", "vertex", "name", "label"});
    Pairing best = areNumberedPair(source, target) ? Pairing::Likely : Pairing::None;
    // The bare words, or both with the same more before or after: source_id, id_from.
    for (const Roles& pair : roles) {
        const std::size_t at = source.starts_with(pair.source) ? 0
                               : source.ends_with(pair.source) ? source.size() - pair.source.size()
                                                               : noColumn;
        if (at == noColumn ||
            std::string(source).replace(at, pair.source.size(), pair.target) != target)
            continue;
        const bool isBare =
            std::ranges::count(harmless, std::string(source).erase(at, pair.source.size())) > 0;
        best = std::max(best, isBare ? pair.pairing : Pairing::Likely);
    }
    return best;
}

}  // namespace

Pairing pairingOf(std::string_view source, std::string_view target) {
    return pairingOfPlain(plainName(source), plainName(target));
}

bool speaksOf(std::string_view name, Topic topic) {
    const std::string_view known = topicWords[static_cast<std::size_t>(topic)];
    const auto isSmall = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto isLetter = [&](char letter) { return isSmall(static_cast<char>(letter | 0x20)); };
    // A word ends at anything but a letter, and where a capital follows a small letter.
    for (std::size_t begin = 0, end = 0; begin < name.size(); begin = std::max(end, begin + 1)) {
        for (end = begin; end < name.size() && isLetter(name[end]) &&
                          (end == begin || isSmall(name[end]) || !isSmall(name[end - 1]));)
            ++end;
        std::string word = ' ' + lowerCase(name.substr(begin, end - begin));
        if (word.size() > 5 && word.ends_with("id")) word.resize(word.size() - 2);
        if (word.size() < 2 || (word.size() == 2 && name.size() > 1)) continue;
        if (known.find(word + ' ') != std::string_view::npos) return true;
        if (topic == Topic::Ties && word.ends_with('s') &&
            known.find(word.substr(0, word.size() - 1) + ' ') != std::string_view::npos)
            return true;
    }
    return false;
}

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
    std::vector<std::string> plain(std::min<std::size_t>(names.size(), 60));
    std::ranges::transform(names.first(plain.size()), plain.begin(), plainName);
    std::optional<EndColumns> found;
    for (Column source = 0; source < plain.size(); ++source) {
        for (Column target = 0; target < plain.size(); ++target) {
            const Pairing pairing = pairingOfPlain(plain[source], plain[target]);
            if (pairing == Pairing::Certain) return EndColumns{source, target};
            if (pairing == Pairing::Likely && !found) found = {source, target, false};
        }
    }
    return found;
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
