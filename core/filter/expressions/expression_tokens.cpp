#include "core/filter/expressions/expression_tokens.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "core/support/error.h"
#include "core/support/text.h"

namespace strata {
namespace {

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool isInWord(char letter) {
    const auto byte = static_cast<unsigned char>(letter);
    return isDigit(letter) || letter == '_' || letter == '.' || byte >= 0x80 ||
           ((byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z');
}

bool isKeyword(std::string_view word) {
    return std::ranges::count(
               std::array{"and", "or", "not", "in", "is", "contains", "missing", "true", "false"},
               lowerCase(word)) > 0;
}

/// A mark inside is doubled.
std::string between(char mark, std::string_view text) {
    std::string spelt(1, mark);
    for (const char letter : text) spelt.append(letter == mark ? 2 : 1, letter);
    return spelt + mark;
}

}  // namespace

ExpressionTokens::ExpressionTokens(std::string_view expression, std::span<const std::string> names)
    : expression_(expression), names_(names), next_(scan()) {}

ExpressionTokens::Token ExpressionTokens::take() {
    return std::exchange(next_, scan());
}

bool ExpressionTokens::accept(std::initializer_list<std::string_view> spellings) {
    if (next_.isQuoted || std::ranges::count(spellings, lowerCase(next_.text)) == 0) return false;
    take();
    return true;
}

void ExpressionTokens::expect(std::string_view sign) {
    if (!accept({sign})) fail(next_.place, fmt::format("'{}' is missing", sign));
}

void ExpressionTokens::fail(std::size_t place, std::string_view cause) const {
    const auto letters = std::ranges::count_if(expression_.substr(0, place),
                                               [](char byte) { return (byte & 0xc0) != 0x80; });
    throw UsageError(fmt::format("in the filter {}, at character {}: {}", inQuotes(expression_),
                                 letters + 1, cause));
}

std::string ExpressionTokens::scanQuoted() {
    const std::size_t start = at_;
    const char mark = expression_[at_++];
    for (std::string text; at_ < expression_.size(); text += expression_[at_++]) {
        if (expression_[at_] == mark && (++at_ == expression_.size() || expression_[at_] != mark))
            return text;
    }
    fail(start, "this quote is never closed");
}

std::size_t ExpressionTokens::lengthOfName() const {
    const std::string_view rest = expression_.substr(at_);
    auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest, isInWord) - rest.begin());
    for (const std::string& name : names_) {
        if (name.size() > length && rest.starts_with(name) &&
            (name.size() == rest.size() || !isInWord(rest[name.size()])))
            length = name.size();
    }
    return length;
}

ExpressionTokens::Token ExpressionTokens::scan() {
    at_ = std::min(expression_.find_first_not_of(" \t\r\n", at_), expression_.size());
    const std::size_t place = at_;
    const std::string_view rest = expression_.substr(at_);
    const auto cut = [&](Kind kind, std::size_t length) {
        at_ += length;
        return Token{kind, std::string(rest.substr(0, length)), place};
    };
    if (rest.empty()) return cut(Kind::End, 0);
    if (rest[0] == '"' || rest[0] == '\'' || rest[0] == '`')
        return {rest[0] == '`' ? Kind::Name : Kind::Text, scanQuoted(), place, true};
    if (!isInWord(rest[0])) {
        const bool isPair = std::ranges::count(std::array{"==", "!=", "<=", ">=", "<>", "&&", "||"},
                                               rest.substr(0, 2)) > 0;
        return cut(Kind::Sign, isPair ? 2 : 1);
    }
    // A date needs no quotes, or it would be a subtraction.
    if (rest.size() >= 10 && rest[4] == '-' && rest[7] == '-' &&
        rest.find_first_not_of("0123456789-") >= 10)
        return cut(Kind::Text, std::min(rest.find_first_not_of("0123456789-:.TZ"), rest.size()));
    double number = 0;
    const auto digits = static_cast<std::size_t>(
        std::from_chars(rest.data(), rest.data() + rest.size(), number).ptr - rest.data());
    const std::size_t length = lengthOfName();
    return (isDigit(rest[0]) || rest[0] == '.') && digits >= length ? cut(Kind::Number, digits)
                                                                    : cut(Kind::Name, length);
}

std::string spellColumn(std::string_view name) {
    const bool isPlain =
        !name.empty() && !isDigit(name[0]) && name[0] != '-' && name[0] != '.' &&
        !isKeyword(name) &&
        std::ranges::all_of(name, [](char letter) { return isInWord(letter) || letter == '-'; });
    return isPlain ? std::string(name) : between('`', name);
}

std::string spellText(std::string_view text) {
    return between('"', text);
}

}  // namespace strata
