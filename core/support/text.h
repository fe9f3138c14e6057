#pragma once

#include <charconv>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace strata {

/// As std::from_chars, which libc++ lacks for a double.
std::from_chars_result fromChars(const char* first, const char* last, double& number);

template <std::integral Whole>
std::from_chars_result fromChars(const char* first, const char* last, Whole& number) {
    return std::from_chars(first, last, number);
}

/// The number that the whole of `text` spells, under any locale.
template <class Number>
std::optional<Number> parseNumber(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
    Number number{};
    const char* end = text.data() + text.size();
    const auto [stop, error] = fromChars(text.data(), end, number);
    if (error != std::errc{} || stop != end) return std::nullopt;
    return number;
}

inline bool isNumeral(std::string_view text) {
    return parseNumber<double>(text).has_value();
}

inline bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// As parseNumber(), for a whole number in hexadecimal digits.
inline std::optional<char32_t> parseHexadecimal(std::string_view text) {
    unsigned number = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number, 16);
    if (error != std::errc{} || stop != end) return std::nullopt;
    return number;
}

/// The shortest text that reads back as exactly `number`.
std::string exactText(double number);

/// 1234567 becomes "1,234,567".
std::string withCommas(std::size_t number);

/// "1 vertex" or "2,000 vertices". An empty plural means the singular and an s.
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});

std::string lowerCase(std::string_view ascii);
/// The order of a list for people: without regard to case, and with "a9" before "a10".
bool isBeforeNaturally(const std::string& a, const std::string& b);
std::string_view trimmed(std::string_view text);
std::string joined(std::span<const std::string> words, std::string_view separator = ", ");

/// With control characters spelt out, as \x1b, so that they cannot act on a terminal.
std::string withoutControls(std::string_view text);

/// Someone else's text made fit for a message: in quotes, shortened, free of control characters.
std::string inQuotes(std::string_view text);

/// "unknown `kind` 'name'", with the nearest of the `known` names and the whole list.
std::string unknownNameMessage(std::string_view kind, std::string_view name,
                               std::span<const std::string> known);

}  // namespace strata
