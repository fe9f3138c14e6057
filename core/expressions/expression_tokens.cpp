#include "core/expressions/expression_tokens.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr std::string_view digits = "0123456789";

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

/// Quotes a text with `mark`, and doubles any mark inside.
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
    if (!accept({sign})) throw ExpressionError(next_.place, fmt::format("'{}' is missing", sign));
}

std::string ExpressionTokens::scanQuoted() {
    const std::size_t start = at_;
    const char mark = expression_[at_++];
    for (std::string text; at_ < expression_.size(); text += expression_[at_++]) {
        if (expression_[at_] == mark && (++at_ == expression_.size() || expression_[at_] != mark))
            return text;
    }
    throw ExpressionError(start, "this quote is never closed");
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

std::size_t ExpressionTokens::lengthOfTime() const {
    const std::string_view rest = expression_.substr(at_);
    const auto endOf = [&](std::string_view letters, std::size_t from) {
        return std::min(rest.find_first_not_of(letters, from), rest.size());
    };
    const auto isAt = [&](std::size_t at, std::string_view letters) {
        return at < rest.size() && letters.find(rest[at]) != std::string_view::npos;
    };
    const auto isClockAt = [&](std::size_t at) {
        return isAt(at, digits) && isAt(endOf(digits, at), ":");
    };
    std::size_t length = 0;
    if (isClockAt(0)) {
        length = endOf("0123456789:.", 0);
    } else if (endOf(digits, 0) == 4 && isAt(4, "-")) {
        length = endOf("0123456789-", 0);
        if (isAt(length, "T ") && isClockAt(length + 1))
            length = endOf("0123456789:.Z+-", length + 1);
    }
    const std::string_view text = rest.substr(0, length);
    if (length == 0 || (length < 10 && lengthOfName() >= length)) return 0;
    if (readUnambiguousTime(text)) return length;
    // Text that is no date or time may be a subtraction, such as 1000-1.
    if ((length >= 10 && rest[7] == '-') || isClockAt(0))
        throw ExpressionError(at_, inQuotes(text) + " is no date and no time of day");
    return 0;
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
    // A date needs no quotes, so look for one before reading it as a subtraction.
    if (const std::size_t length = lengthOfTime(); length > 0) return cut(Kind::Time, length);
    double number = 0;
    const auto numeral = static_cast<std::size_t>(
        fromChars(rest.data(), rest.data() + rest.size(), number).ptr - rest.data());
    const std::size_t length = lengthOfName();
    return (isDigit(rest[0]) || rest[0] == '.') && numeral >= length ? cut(Kind::Number, numeral)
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
