#include "core/vectors/tokens.h"

#include <algorithm>
#include <array>
#include <memory>
#include <unordered_set>
#include <utility>

#include <glib.h>

#include "core/support/text.h"
#include "core/support/words.h"

namespace strata {
namespace {

/// A token never spans two scripts.
enum class Script { None, Spaced, Katakana, Hiragana, Syllabic, UnspacedAlphabet };

struct Letter {
    Script script = Script::None;
    std::size_t bytes = 1;  ///< With the marks that follow it.
};

Script scriptOf(gunichar letter) {
    constexpr gunichar longVowel = 0x30FC;
    if (letter == longVowel) return Script::Katakana;
    if (g_unichar_isalnum(letter) == 0) return Script::None;
    switch (g_unichar_get_script(letter)) {
        case G_UNICODE_SCRIPT_KATAKANA:
            return Script::Katakana;
        case G_UNICODE_SCRIPT_HIRAGANA:
            return Script::Hiragana;
        case G_UNICODE_SCRIPT_HAN:
        case G_UNICODE_SCRIPT_HANGUL:
        case G_UNICODE_SCRIPT_TIBETAN:
            return Script::Syllabic;
        case G_UNICODE_SCRIPT_THAI:
        case G_UNICODE_SCRIPT_LAO:
        case G_UNICODE_SCRIPT_KHMER:
        case G_UNICODE_SCRIPT_MYANMAR:
            return Script::UnspacedAlphabet;
        default:
            return Script::Spaced;
    }
}

bool isAsciiByte(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

/// The first letter and its length in bytes. A byte that starts none is a blank.
std::pair<gunichar, std::size_t> firstLetterOf(std::string_view text) {
    const gunichar letter = g_utf8_get_char_validated(text.data(), std::ssize(text));
    if (g_unichar_validate(letter) == 0) return {' ', 1};
    return {letter, g_unichar_to_utf8(letter, nullptr)};
}

Letter letterAt(std::string_view text) {
    Letter letter{g_ascii_isalnum(text[0]) ? Script::Spaced : Script::None};
    if (!isAsciiByte(text[0])) {
        const auto [first, bytes] = firstLetterOf(text);
        letter = {scriptOf(first), bytes};
    }
    while (letter.bytes < text.size() && !isAsciiByte(text[letter.bytes])) {
        const auto [next, bytes] = firstLetterOf(text.substr(letter.bytes));
        if (g_unichar_ismark(next) == 0) break;
        letter.bytes += bytes;
    }
    return letter;
}

/// `starts` has where each letter of a run of one script begins, and then its end.
void addRun(std::string_view text, Script script, std::span<const std::size_t> starts,
            std::vector<Token>& tokens) {
    const std::size_t letters = starts.size() - 1;
    if (script == Script::None) return;
    const bool isWord = script == Script::Spaced || script == Script::Katakana;
    const std::size_t length =
        isWord ? letters : std::min<std::size_t>(letters, script == Script::Syllabic ? 2 : 3);
    for (std::size_t first = 0; first + length <= letters; ++first)
        tokens.push_back(
            {text.substr(starts[first], starts[first + length] - starts[first]), !isWord});
}

void findTokensBut(Script skipped, std::string_view text, std::vector<Token>& tokens) {
    tokens.clear();
    thread_local std::vector<std::size_t> starts;
    starts.assign(1, 0);
    Script script = Script::None;
    for (std::size_t at = 0; at < text.size();) {
        Letter letter = letterAt(text.substr(at));
        if (letter.script == skipped) letter.script = Script::None;
        if (letter.script != script) {
            addRun(text, std::exchange(script, letter.script), starts, tokens);
            starts.assign(1, at);
        }
        starts.push_back(at += letter.bytes);
    }
    addRun(text, script, starts, tokens);
}

/// In English, German, French, Spanish, Italian, Portuguese and Dutch. Others are common enough to
/// count for little by themselves.
bool isStopWord(std::string_view word) {
    static const std::unordered_set<std::string_view> stopWords = [] {
        std::unordered_set<std::string_view> all;
        Words words(
            "a an the and or but of to in on at by for from with without into as is are was were "
            "be been "
            "has have had it its this that these those which we our you your they their not than "
            "also "
            "using via der die das und von mit für ein eine zur zum im le la les de des du et un "
            "une "
            "pour dans el los las del en con para por una di il della da dos em van het een");
        for (std::string_view each = words.next(); !each.empty(); each = words.next())
            all.insert(each);
        return all;
    }();
    return stopWords.contains(word);
}

}  // namespace

void findTokens(std::string_view text, std::vector<Token>& tokens) {
    // Among other Japanese letters, hiragana spells only particles and endings.
    findTokensBut(Script::Hiragana, text, tokens);
    if (tokens.empty()) findTokensBut(Script::None, text, tokens);
}

std::string stemOf(Token token) {
    std::string stem = lowerCase(token.spelling);
    if (!token.isFragment && !std::ranges::all_of(stem, isAsciiByte)) {
        using Owned = std::unique_ptr<char, decltype(&g_free)>;
        const Owned folded(g_utf8_casefold(stem.data(), std::ssize(stem)), g_free);
        stem = Owned(g_utf8_normalize(folded.get(), -1, G_NORMALIZE_NFKC), g_free).get();
    }
    if (isStopWord(stem)) return {};
    if (stem.size() > 4 && stem.ends_with('s')) stem.pop_back();
    return stem;
}

std::string capitalised(std::string_view word) {
    if (word.empty()) return {};
    const auto [first, bytes] = firstLetterOf(word);
    std::array<char, 6> capital{};
    const int length = g_unichar_to_utf8(g_unichar_totitle(first), capital.data());
    return std::string(capital.data(), static_cast<std::size_t>(length)).append(word.substr(bytes));
}

}  // namespace strata
