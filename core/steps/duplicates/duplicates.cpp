#include "core/steps/duplicates/duplicates.h"

#include <numeric>
#include <unordered_map>

#include <glib.h>

#include "core/steps/duplicates/near_texts.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using Difference = Duplicate::Difference;
using GlibText = std::unique_ptr<char, void (*)(void*)>;

std::string caseFolded(const std::string& text) {
    if (g_utf8_validate(text.data(), std::ssize(text), nullptr) == 0) return {};
    const GlibText folded(g_utf8_casefold(text.c_str(), -1), g_free);
    return GlibText(g_utf8_normalize(folded.get(), -1, G_NORMALIZE_ALL), g_free).get();
}

/// Of a decomposed text. The marks of scripts such as Devanagari are letters, and stay.
std::u32string withoutAccents(const std::string& text) {
    std::u32string letters;
    for (const char* at = text.c_str(); *at != 0; at = g_utf8_find_next_char(at, nullptr)) {
        const auto letter = static_cast<char32_t>(g_utf8_get_char(at));
        if (letter >= 0x300 && letter < 0x370) continue;
        if (letter == U'ø') {  // which GLib would spell oe
            letters += U'o';
            continue;
        }
        if (letter < 0x80 || g_unichar_get_script(letter) != G_UNICODE_SCRIPT_LATIN) {
            letters += letter;
            continue;
        }
        const std::string own(
            at, static_cast<std::size_t>(g_unichar_to_utf8(letter, nullptr)));  // such as ł or æ
        const std::string plain = GlibText(g_str_to_ascii(own.c_str(), "C"), g_free).get();
        letters +=
            plain == "?" ? std::u32string(1, letter) : std::u32string(plain.begin(), plain.end());
    }
    return letters;
}

/// The runs of letters of which `belongs` is true.
std::vector<std::u32string> runsIn(const std::u32string& text, bool (*belongs)(char32_t)) {
    std::vector<std::u32string> runs(1);
    for (const char32_t letter : text) {
        if (belongs(letter)) runs.back() += letter;
        if (!belongs(letter) && !runs.back().empty()) runs.emplace_back();
    }
    if (runs.back().empty()) runs.pop_back();
    return runs;
}

/// What is left of a name when each kind of difference is taken out in turn.
struct Spellings {
    std::string name;
    std::string folded;
    std::u32string plain;
    std::u32string letters;
    std::u32string sortedWords;
    std::u32string numbers;
};

Spellings spellingsOf(std::string name) {
    Spellings all{std::move(name), {}, {}, {}, {}, {}};
    all.folded = caseFolded(all.name);
    all.plain = withoutAccents(all.folded);
    std::vector<std::u32string> words = runsIn(all.plain, [](char32_t letter) {
        return g_unichar_isalnum(letter) != 0 || g_unichar_ismark(letter) != 0;
    });
    for (const std::u32string& word : words) all.letters += word;
    std::ranges::sort(words);
    for (const std::u32string& word : words) all.sortedWords += word + U' ';
    for (const std::u32string& number :
         runsIn(all.plain, [](char32_t letter) { return g_unichar_isdigit(letter) != 0; }))
        all.numbers += number + U' ';
    if (parseNumber<double>(all.name).value_or(0) < 0) all.numbers += U'-';
    return all;
}

int editsAllowedIn(const std::u32string& letters) {
    const auto count = std::ranges::count_if(
        letters, [](char32_t letter) { return g_unichar_isdigit(letter) == 0; });
    return count >= 8 ? 2 : count >= 4 ? 1 : 0;
}

Difference differenceWithoutEdits(const Spellings& a, const Spellings& b) {
    return a.name == b.name         ? Difference::None
           : a.folded == b.folded   ? Difference::Case
           : a.plain == b.plain     ? Difference::Accents
           : a.letters == b.letters ? Difference::Punctuation
                                    : Difference::WordOrder;
}

/// For each name, the likeness to each earlier one that may be its survivor.
using Candidates = std::vector<std::vector<std::pair<Difference, Vertex>>>;

/// Of the names with one key, the first is the candidate of the others. Returns the first ones.
std::vector<Vertex> matchEqualKeys(const std::vector<Spellings>& names,
                                   std::u32string Spellings::*key, Candidates& candidates) {
    std::unordered_map<std::u32string, Vertex> firsts;
    std::vector<Vertex> distinct;
    for (Vertex i = 0; i < names.size(); ++i) {
        if (names[i].letters.empty()) continue;
        const Vertex first =
            firsts.try_emplace(names[i].numbers + U'|' + names[i].*key, i).first->second;
        if (first == i) distinct.push_back(i);
        if (first != i)
            candidates[i].emplace_back(differenceWithoutEdits(names[i], names[first]), first);
    }
    return distinct;
}

/// Among names that have the same numbers in them.
void matchNearLetters(const std::vector<Spellings>& names, std::span<const Vertex> group,
                      Candidates& candidates, const Progress& progress) {
    std::vector<std::u32string> texts;
    for (const Vertex i : group) texts.push_back(names[i].letters);
    const NearTexts near(texts);
    parallelFor(group.size(), [&](std::size_t own) {
        progress.checkpoint();
        const int allowed = editsAllowedIn(texts[own]);
        if (allowed == 0) return;
        auto& found = candidates[group[own]];
        near.search(texts[own], allowed, [&](Vertex other, int edits) {
            if (other < own && edits <= editsAllowedIn(texts[other]))
                found.emplace_back(edits == 1 ? Difference::OneLetter : Difference::TwoLetters,
                                   group[other]);
        });
    });
}

}  // namespace

const char* Duplicate::differenceInWords() const {
    return std::array{"nothing",    "case",       "accents",    "punctuation",
                      "word order", "one letter", "two letters"}[static_cast<std::size_t>(
        difference)];
}

std::vector<Duplicate> findDuplicates(const Dataset& dataset, const Progress& progress) {
    progress.report("Finding duplicates", 0);
    std::vector<Vertex> ranked(dataset.graph->vertexCount());
    std::iota(ranked.begin(), ranked.end(), 0);
    std::ranges::stable_sort(ranked, std::greater{},
                             [&](Vertex v) { return dataset.graph->degree(v); });
    std::vector<Spellings> names(ranked.size());
    parallelFor(ranked.size(),
                [&](std::size_t i) { names[i] = spellingsOf(dataset.nameOf(ranked[i])); });

    progress.report("Finding duplicates", 0.2);
    Candidates candidates(names.size());
    matchEqualKeys(names, &Spellings::sortedWords, candidates);
    std::unordered_map<std::u32string, std::vector<Vertex>> byNumbers;
    for (const Vertex i : matchEqualKeys(names, &Spellings::letters, candidates))
        byNumbers[names[i].numbers].push_back(i);
    for (const auto& [numbers, group] : byNumbers) {
        if (group.size() > 1) matchNearLetters(names, group, candidates, progress);
    }

    std::vector<Duplicate> duplicates;
    std::vector<std::pair<Difference, Vertex>> choices(names.size(), {Difference::None, noVertex});
    for (Vertex i = 0; i < names.size(); ++i) {
        std::ranges::sort(candidates[i]);
        for (const auto& [difference, other] : candidates[i]) {
            const auto [further, survivor] = choices[other];
            // Edits do not add up, or a chain of them would join names that have nothing in common.
            if (survivor != noVertex && std::min(difference, further) >= Difference::OneLetter)
                continue;
            choices[i] = {std::max(difference, further), survivor != noVertex ? survivor : other};
            duplicates.push_back({ranked[i], ranked[choices[i].second], choices[i].first});
            break;
        }
    }
    std::ranges::stable_sort(duplicates, {}, &Duplicate::difference);
    return duplicates;
}

}  // namespace strata
