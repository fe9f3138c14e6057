#include "core/io/tables/column_names.h"

#include <algorithm>
#include <array>

#include "core/io/bytes/text_codes.h"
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
/// Names of ends that are also used for undirected edges.
constexpr auto plainRoles = std::to_array<Roles>({
    {"source", "target"}, {"source", "destination"}, {"source", "dest"}, {"src", "dst"},
    {"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"src", "target"}, {"from", "to"},
    {"ego", "alter"}, {"bait", "prey"}, {"quelle", "ziel"}, {"von", "nach"}, {"source", "cible"},
    {"fuente", "destino"}, {"fonte", "alvo"}, {"sorgente", "destinazione"}, {"desde", "hasta"},
    {"van", "naar"}, {"bron", "doel"}, {"fra", "til"}, {"från", "till"}, {"источник", "цель"},
    {"start", "end", likely}, {"tail", "head", likely}, {"home", "away", likely},
    {"reporter", "partner", likely}, {"left", "right", likely}, {"first", "second", likely}});

constexpr auto directedRoles = std::to_array<Roles>({
    {"origin", "destination"}, {"origin", "dest"}, {"orig", "dest"}, {"sender", "receiver"},
    {"sender", "recipient"}, {"citing", "cited"}, {"follower", "followee"}, {"caller", "callee"},
    {"exporter", "importer"}, {"winner", "loser"}, {"lender", "borrower"}, {"donor", "recipient"},
    {"regulator", "target"}, {"tf", "target"}, {"payer", "payee"}, {"origen", "destino"},
    {"origem", "destino"}, {"origine", "destination"}, {"origine", "destinazione"},
    {"absender", "empfänger"}, {"sender", "empfänger"}, {"expéditeur", "destinataire"},
    {"remitente", "destinatario"}, {"mittente", "destinatario"}, {"emisor", "receptor"},
    {"parent", "child", likely}, {"subject", "object", likely}, {"source", "sink", likely},
    {"send", "receive", likely}, {"sending", "receiving", likely}, {"pre", "post", likely},
    {"predator", "prey", likely}, {"resource", "consumer", likely}, {"dep", "arr", likely},
    {"departure", "arrival", likely}, {"init", "term", likely}, {"follower", "following", likely},
    {"caller", "receiver", likely}, {"giver", "receiver", likely}, {"seller", "buyer", likely},
    {"supplier", "customer", likely}, {"creditor", "debtor", likely}, {"cause", "effect", likely},
    {"predecessor", "successor", likely}, {"upstream", "downstream", likely},
    {"speaker", "listener", likely}, {"speaker", "addressee", likely},
    {"attacker", "defender", likely}, {"attacker", "victim", likely},
    {"départ", "arrivée", likely}, {"partenza", "arrivo", likely}});

/// By Topic, with a blank before and after each.
constexpr std::array<std::string_view, 8> topicWords{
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
    " status color colour node vertex gender sex ",
    " weight weights count counts n nb num frequency freq strength nombre effectif valeur fréquence"
    " anzahl wert häufigkeit cantidad valor frecuencia quantidade valore conteggio aantal waarde"
    " antal vikt waga liczba вес количество 权重 重み ",
    " parent boss manager supervisor reports follows cites calls imports requires depends dependency"
    " prerequisite predecessor successor "};
// clang-format on

/// Two names that differ only in one place, as 1 and 2 or as a and b: gene_a and gene_b.
bool areNumberedPair(const std::string& first, const std::string& second) {
    const auto [one, other] = std::ranges::mismatch(first, second);
    if (first.size() != second.size() || one == first.end() ||
        !std::equal(one + 1, first.end(), other + 1))
        return false;
    const bool isLast = one + 1 == first.end();
    if (first.size() == 1) return (*one == 'i' && *other == 'j') || (*one == 'u' && *other == 'v');
    // The 1 must stand alone: sales2021 and sales2022 are no pair.
    const bool isFirst = (one == first.begin() || one[-1] < '1' || one[-1] > '9') &&
                         (isLast || one[1] < '0' || one[1] > '9') && !first.ends_with("001");
    return (*one == '1' && *other == '2' && isFirst) ||
           (isLast && first.size() > 2 &&
            ((*one == 'a' && *other == 'b') || (*one == 'i' && *other == 'j')));
}

/// Two forms of one verb, as in employer and employee, or calling and called.
bool areAgentAndPatient(const std::string& source, const std::string& target) {
    constexpr std::size_t shortestStem = 3;
    const auto stem =
        static_cast<std::size_t>(std::ranges::mismatch(source, target).in1 - source.begin());
    for (const auto& [agent, patient] : {std::pair<std::string_view, std::string_view>{"er", "ee"},
                                         {"or", "ee"},
                                         {"er", "ed"},
                                         {"ing", "ed"}}) {
        const std::size_t at = stem - (agent[0] == patient[0] ? 1 : 0);
        if (at >= shortestStem && at < source.size() && source.substr(at).starts_with(agent) &&
            std::string(source).replace(at, agent.size(), patient) == target)
            return true;
    }
    return false;
}

/// `source` and `target` come from plainName(), here and in the next two functions.
Pairing pairingAmong(std::span<const Roles> roles, const std::string& source,
                     const std::string& target) {
    constexpr auto harmless =
        std::to_array<std::string_view>({"", "id", "node", "nodeid", "vertex", "name", "label"});
    Pairing best = Pairing::None;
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

Pairing directedPairing(const std::string& source, const std::string& target) {
    return std::max(pairingAmong(directedRoles, source, target),
                    areAgentAndPatient(source, target) ? Pairing::Likely : Pairing::None);
}

Pairing pairingOfPlain(const std::string& source, const std::string& target) {
    return std::max({pairingAmong(plainRoles, source, target), directedPairing(source, target),
                     areNumberedPair(source, target) ? Pairing::Likely : Pairing::None});
}

}  // namespace

Pairing pairingOf(std::string_view source, std::string_view target) {
    return pairingOfPlain(plainName(source), plainName(target));
}

bool stateDirection(std::string_view source, std::string_view target) {
    if (source.starts_with(":START_ID") && target.starts_with(":END_ID")) return true;  // Neo4j
    const std::string first = plainName(source);
    const std::string second = plainName(target);
    return std::max(directedPairing(first, second), directedPairing(second, first)) !=
           Pairing::None;
}

std::string noteOnDirection(std::string_view source, std::string_view target) {
    return "the edges point from " + inQuotes(source) + " to " + inQuotes(target) +
           "; --directed no drops that";
}

std::vector<std::string> wordsOf(std::string_view name) {
    const auto isSmall = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto isCapital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    const auto isLetter = [&](char letter) {
        return isSmall(letter) || isCapital(letter) || (letter & 0x80) != 0;
    };
    std::vector<std::string> words;
    for (std::size_t begin = 0, end = 0; begin < name.size(); begin = std::max(end, begin + 1)) {
        for (end = begin; end < name.size() && isLetter(name[end]) &&
                          (end == begin || !isCapital(name[end]) || !isSmall(name[end - 1]));)
            ++end;
        if (end > begin) words.push_back(caseFolded(name.substr(begin, end - begin)));
    }
    return words;
}

bool isCalledAnId(std::string_view name) {
    constexpr auto endings = std::to_array<std::string_view>(
        {"code", "key", "no", "nr", "number", "ref", "reference", "identifier", "node", "vertex"});
    const std::vector<std::string> words = wordsOf(name);
    return !words.empty() && (words.front() == "id" || words.back().ends_with("id") ||
                              std::ranges::count(endings, words.back()) > 0);
}

bool arePeopleAndThings(std::string_view a, std::string_view b) {
    const auto areInOrder = [](std::string_view people, std::string_view things) {
        return speaksOf(people, Topic::People) && speaksOf(things, Topic::Things) &&
               !speaksOf(people, Topic::Things) && !speaksOf(things, Topic::People);
    };
    return areInOrder(a, b) || areInOrder(b, a);
}

bool speaksOf(std::string_view name, Topic topic) {
    const std::string_view known = topicWords[static_cast<std::size_t>(topic)];
    for (std::string& word : wordsOf(name)) {
        word.insert(0, " ");
        if (word.size() > 5 && word.ends_with("id")) word.resize(word.size() - 2);
        if (word.size() == 2 && name.size() > 1 && topic != Topic::Weights) continue;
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
