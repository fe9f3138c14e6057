#include "core/regions/vocabulary.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/support/text.h"
#include "core/support/threads/collect.h"
#include "core/support/threads/radix_sort.h"

namespace strata {
namespace {

bool isSmallLetter(char letter) {
    return letter >= 'a' && letter <= 'z';
}

bool isCapital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

bool isInWord(char letter) {
    return isSmallLetter(letter) || isCapital(letter) || isDigit(letter) ||
           static_cast<unsigned char>(letter) >= 0x80;
}

/// The form in which words are compared. It is empty for a word that cannot name anything.
std::string stemOf(std::string_view word, bool mayBeAcronym) {
    static constexpr auto fillers = std::to_array<std::string_view>(
        {"the", "and", "for", "from", "with", "list", "page", "none", "von", "van",
         "der", "die", "das", "und",  "des",  "del",  "les",  "los",  "las", "dos"});
    const bool isAcronym = mayBeAcronym && word.size() == 2 && std::ranges::all_of(word, isCapital);
    if ((word.size() < 3 && !isAcronym) || isDigit(word[0])) return {};
    std::string stem = lowerCase(word);
    if (stem.size() <= 4 && std::ranges::count(fillers, stem) > 0) return {};
    if (stem.size() > 4 && stem.ends_with('s')) stem.pop_back();
    return stem;
}

}  // namespace

/// A word counts once in a label.
void Vocabulary::findUses(std::string_view label, std::vector<Use>& uses) {
    const std::size_t first = uses.size();
    const bool hasSmallLetters = std::ranges::any_of(label, isSmallLetter);
    for (const auto* end = label.begin(); end != label.end();) {
        const auto* begin = std::find_if(end, label.end(), isInWord);
        end = std::find_if_not(begin, label.end(), isInWord);
        const std::string stem = stemOf({begin, end}, hasSmallLetters);
        const std::uint64_t hash = std::hash<std::string>{}(stem);
        if (stem.empty() ||
            std::ranges::count(std::span(uses).subspan(first), hash, &Use::hash) > 0)
            continue;
        uses.push_back({.spelling = {begin, end},
                        .hash = hash,
                        .isGivenName = begin == label.begin() && isSmallLetter(begin[1]) &&
                                       label.end() - end > 2 && *end == ' ' && isCapital(end[1])});
    }
}

Vocabulary::Vocabulary(std::span<const std::string> labels, const Progress& progress)
    : offsets_(labels.size() + 1) {
    uses_ = parallelCollect<Use>(labels.size(), [&](std::size_t v, std::vector<Use>& found) {
        progress.checkpoint();
        const std::size_t before = found.size();
        findUses(labels[v], found);
        offsets_[v + 1] = found.size() - before;
    });
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());

    // Sorted by half of their hash, the uses of a word stand in one short run, the earliest first.
    AlignedVector<std::uint64_t> sorted(uses_.size());
    parallelFor(sorted.size(), [&](std::size_t i) { sorted[i] = uses_[i].hash << 32U | i; });
    RadixSorter().sortByHighHalf(sorted, 32);
    words_.resize(uses_.size());
    parallelFor(sorted.size(), [&](std::size_t first) {
        const auto isInRun = [&](std::size_t i) { return (sorted[i] ^ sorted[first]) >> 32U == 0; };
        if (first > 0 && isInRun(first - 1)) return;
        const auto useAt = [&](std::size_t i) -> Use& {
            return uses_[static_cast<Word>(sorted[i])];
        };
        for (std::size_t i = first, earliest = first; i < sorted.size() && isInRun(i); ++i) {
            if (useAt(earliest).hash != useAt(i).hash) {
                for (earliest = first; useAt(earliest).hash != useAt(i).hash;) ++earliest;
            }
            words_[static_cast<Word>(sorted[i])] = static_cast<Word>(sorted[earliest]);
            ++useAt(earliest).labelCount;
            useAt(earliest).givenNameCount += useAt(i).isGivenName ? 1U : 0U;
        }
    });
}

std::string Vocabulary::spellingOf(Word word) const {
    std::string spelling(uses_[word].spelling);
    if (std::ranges::all_of(spelling, isSmallLetter))
        spelling[0] = static_cast<char>(spelling[0] - 'a' + 'A');
    return spelling;
}

std::vector<Vocabulary::Keyword> Vocabulary::keywordsOf(std::span<const Vertex> members) const {
    constexpr double fewestUses = 3;
    constexpr double leastLift = 3;
    constexpr std::size_t mostKeywords = 12;
    constexpr std::size_t mostRead = 3000;
    const std::size_t stride = members.size() / mostRead + 1;
    std::vector<Word> used;
    for (std::size_t i = 0; i < members.size(); i += stride) {
        for (const Word word : wordsOf(members[i])) {
            if (uses_[word].labelCount >= fewestUses &&
                uses_[word].givenNameCount < 0.6 * uses_[word].labelCount)
                used.push_back(word);
        }
    }
    std::ranges::sort(used);
    const auto inside = static_cast<double>(members.size());
    const auto outside = static_cast<double>(offsets_.size() - 1 - members.size());
    std::vector<Keyword> keywords;
    for (auto run = used.begin(); run != used.end();) {
        const Word word = *run;
        const auto end =
            std::find_if(run, used.end(), [word](Word other) { return other != word; });
        const double uses = std::min<double>(
            static_cast<double>(stride) * static_cast<double>(end - run), uses_[word].labelCount);
        const double lift = uses / inside / ((uses_[word].labelCount - uses + 1) / (outside + 1));
        if (static_cast<double>(end - run) >= fewestUses && lift >= leastLift)
            keywords.push_back({word, uses / inside * std::log(lift)});
        run = end;
    }
    std::ranges::stable_sort(keywords, std::greater{}, &Keyword::score);
    keywords.resize(std::min(keywords.size(), mostKeywords));
    return keywords;
}

}  // namespace strata
