#include "core/regions/vocabulary.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "core/support/text.h"

namespace strata {
namespace {

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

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

Vocabulary::Vocabulary(std::span<const std::string> labels, const Progress& progress) {
    std::unordered_map<std::string, Word> known(labels.size());
    for (const std::string& label : labels) {
        progress.checkpoint();
        const bool hasSmallLetters = std::ranges::any_of(label, isSmallLetter);
        for (auto end = label.begin(); end != label.end();) {
            const auto begin = std::find_if(end, label.end(), isInWord);
            end = std::find_if_not(begin, label.end(), isInWord);
            std::string stem = stemOf({begin, end}, hasSmallLetters);
            if (stem.empty()) continue;
            const auto [entry, isNew] =
                known.try_emplace(std::move(stem), static_cast<Word>(spellings_.size()));
            if (isNew) {
                spellings_.emplace_back(begin, end);
                labelCounts_.push_back(0);
                givenNameCounts_.push_back(0);
            }
            if (begin == label.begin() && isSmallLetter(begin[1]) && label.end() - end > 2 &&
                *end == ' ' && isCapital(end[1]))
                ++givenNameCounts_[entry->second];
            if (std::ranges::count(std::span(words_).subspan(offsets_.back()), entry->second) > 0)
                continue;
            words_.push_back(entry->second);
            ++labelCounts_[entry->second];
        }
        offsets_.push_back(words_.size());
    }
}

std::string Vocabulary::spellingOf(Word word) const {
    std::string spelling = spellings_[word];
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
            if (labelCounts_[word] >= fewestUses &&
                givenNameCounts_[word] < 0.6 * labelCounts_[word])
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
            static_cast<double>(stride) * static_cast<double>(end - run), labelCounts_[word]);
        const double lift = uses / inside / ((labelCounts_[word] - uses + 1) / (outside + 1));
        if (static_cast<double>(end - run) >= fewestUses && lift >= leastLift)
            keywords.push_back({word, uses / inside * std::log(lift)});
        run = end;
    }
    std::ranges::stable_sort(keywords, std::greater{}, &Keyword::score);
    keywords.resize(std::min(keywords.size(), mostKeywords));
    return keywords;
}

}  // namespace strata
