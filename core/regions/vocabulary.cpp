#include "core/regions/vocabulary.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "core/support/text.h"
#include "core/support/threads/collect.h"
#include "core/support/threads/radix_sort.h"
#include "core/vectors/tokens.h"

namespace strata {
namespace {

bool isSmallLetter(char letter) {
    return letter >= 'a' && letter <= 'z';
}

bool isCapital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

/// The stride of a sample that is large enough to estimate shares.
std::size_t strideThrough(std::span<const Vertex> members) {
    constexpr std::size_t mostRead = 3000;
    return members.size() / mostRead + 1;
}

template <class Key>
const std::pair<const Key, std::size_t>& commonestOf(const std::map<Key, std::size_t>& counts) {
    return *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
}

/// Empty for a word that cannot name anything.
std::string namingStemOf(Token token, bool mayBeAcronym) {
    const std::string_view word = token.spelling;
    const bool isAcronym = mayBeAcronym && word.size() == 2 && std::ranges::all_of(word, isCapital);
    const auto letters =
        std::ranges::count_if(word, [](char byte) { return (byte & 0xC0) != 0x80; });
    if ((letters < (word.size() >= 6 ? 2 : 3) && !isAcronym) || isDigit(word[0])) return {};
    std::string stem = stemOf(token);
    return stem == "list" || stem == "page" || stem == "none" ? std::string() : stem;
}

}  // namespace

/// A word counts once in a label.
void Vocabulary::findUses(std::string_view label, std::vector<Use>& uses) {
    const std::size_t first = uses.size();
    const bool hasSmallLetters = std::ranges::any_of(label, isSmallLetter);
    thread_local std::vector<Token> tokens;
    findTokens(label, tokens);
    for (const Token token : tokens) {
        const char* begin = token.spelling.data();
        const char* end = begin + token.spelling.size();
        const std::string stem = namingStemOf(token, hasSmallLetters);
        const std::uint64_t hash = std::hash<std::string>{}(stem);
        if (stem.empty() ||
            std::ranges::count(std::span(uses).subspan(first), hash, &Use::hash) > 0)
            continue;
        const char* lastEnd = uses.size() > first ? uses.back().spelling.end() : nullptr;
        const bool followsClosely =
            lastEnd != nullptr &&
            (token.isFragment
                 ? begin < lastEnd
                 : !uses.back().isFragment && lastEnd + 1 == begin &&
                       std::string_view(" -_").find(begin[-1]) != std::string_view::npos);
        uses.push_back({.spelling = {begin, end},
                        .hash = hash,
                        .isGivenName = begin == label.begin() && isSmallLetter(begin[1]) &&
                                       label.end() - end > 2 && *end == ' ' && isCapital(end[1]),
                        .followsClosely = followsClosely,
                        .isFragment = token.isFragment});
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

std::vector<std::size_t> Vocabulary::usualNeighbours(std::span<const std::size_t> places,
                                                     int step) const {
    constexpr double leastShare = 0.6;
    std::vector<std::size_t> beside;
    std::map<Word, std::size_t> counts;
    for (const std::size_t place : places) {
        const std::size_t later = step > 0 ? place + 1 : place;
        if (later == uses_.size() || !uses_[later].followsClosely) continue;
        beside.push_back(step > 0 ? later : place - 1);
        ++counts[words_[beside.back()]];
    }
    if (counts.empty()) return {};
    const auto [word, count] = commonestOf(counts);
    if (count < 3 || static_cast<double>(count) < leastShare * static_cast<double>(places.size()))
        return {};
    std::erase_if(beside, [&, usual = word](std::size_t place) { return words_[place] != usual; });
    return beside;
}

/// People often write a name such as iOS in small letters, but hardly ever the reverse. So a
/// spelling with inner capitals wins even if it is rare, unless it is a long word in all capitals.
std::string Vocabulary::usualSpelling(std::span<const std::size_t> places) const {
    std::map<std::string_view, std::size_t> counts;
    for (const std::size_t place : places) {
        const std::string_view spelling = uses_[place].spelling;
        const bool hasInnerCapital = std::ranges::any_of(spelling.substr(1), isCapital);
        counts[spelling] += !hasInnerCapital                               ? 1U
                            : std::ranges::any_of(spelling, isSmallLetter) ? 30U
                            : spelling.size() <= 4                         ? 8U
                                                                           : 1U;
    }
    return std::string(commonestOf(counts).first);
}

std::string Vocabulary::runAround(std::span<const std::size_t> places) const {
    constexpr std::size_t mostSteps = 6;
    std::string run(uses_[places.front()].spelling);
    for (const int step : {-1, 1}) {
        std::vector<std::size_t> next = usualNeighbours(places, step);
        for (std::size_t steps = 0; !next.empty() && steps < mostSteps;
             ++steps, next = usualNeighbours(next, step)) {
            const std::string_view outer = uses_[next.front()].spelling;
            const std::string_view inner =
                uses_[step < 0 ? next.front() + 1 : next.front() - 1].spelling;
            if (step < 0) run.insert(run.begin(), outer.begin(), inner.begin());
            if (step > 0) run.append(inner.end(), outer.end());
        }
    }
    return run;
}

std::string Vocabulary::phraseAround(Word word, std::span<const Vertex> members) const {
    constexpr std::size_t mostWords = 3;
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < members.size(); i += strideThrough(members)) {
        for (std::size_t place = offsets_[members[i]]; place < offsets_[members[i] + 1]; ++place) {
            if (words_[place] == word) places.push_back(place);
        }
    }
    if (uses_[word].isFragment) return runAround(places);
    std::vector<std::string> words{usualSpelling(places)};
    for (const int step : {-1, 1}) {
        for (std::vector<std::size_t> next = usualNeighbours(places, step);
             !next.empty() && words.size() < mostWords; next = usualNeighbours(next, step))
            words.insert(step < 0 ? words.begin() : words.end(), usualSpelling(next));
    }
    if (std::string& first = words.front();
        std::ranges::none_of(first, isCapital) && std::ranges::none_of(first, isDigit))
        first = capitalised(first);
    return joined(words, " ");
}

std::vector<Vocabulary::Keyword> Vocabulary::keywordsOf(std::span<const Vertex> members) const {
    constexpr double fewestUses = 3;
    constexpr double leastLift = 3;
    constexpr std::size_t mostKeywords = 12;
    const std::size_t stride = strideThrough(members);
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
