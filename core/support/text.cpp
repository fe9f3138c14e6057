#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fast_float/fast_float.h>
#include <fmt/format.h>

namespace strata {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replace, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

bool continuesUtf8(char byte) {
    return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U;
}

/// Takes the digits off the front of `text`, and returns them without leading zeros.
std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

/// Byte by byte, but runs of digits by their values.
std::strong_ordering compareWithNumbers(std::string_view a, std::string_view b) {
    while (!a.empty() && !b.empty()) {
        if (isDigit(a[0]) && isDigit(b[0])) {
            const std::string_view left = takeDigits(a);
            const std::string_view right = takeDigits(b);
            if (left.size() != right.size()) return left.size() <=> right.size();
            if (left != right) return left <=> right;
        } else if (a[0] == b[0]) {
            a.remove_prefix(1);
            b.remove_prefix(1);
        } else {
            break;
        }
    }
    return a <=> b;
}

}  // namespace

std::from_chars_result fromChars(const char* first, const char* last, double& number) {
    double value = 0;
    const auto [stop, error] = fast_float::from_chars(first, last, value);
    if (error != std::errc{}) return {stop, error};
    // Before release 4, fast_float rounds what is out of range to infinity or 0 in silence.
    if (std::isinf(value) || value == 0) {
        const std::string_view text(first, stop);
        if (text.find_first_of("123456789") < text.find_first_of("eE"))
            return {stop, std::errc::result_out_of_range};
    }
    number = value;
    return {stop, error};
}

std::string exactText(double number) {
    return fmt::format("{}", number);
}

std::string withCommas(std::size_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
    if (count == 1) return fmt::format("1 {}", singular);
    if (plural.empty()) return fmt::format("{} {}s", withCommas(count), singular);
    return fmt::format("{} {}", withCommas(count), plural);
}

std::string lowerCase(std::string_view ascii) {
    std::string result(ascii);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return result;
}

bool isBeforeNaturally(const std::string& a, const std::string& b) {
    const std::optional<double> first = parseNumber<double>(a);
    const std::optional<double> second = parseNumber<double>(b);
    const bool isFirstNumber = first && !std::isnan(*first);
    if (isFirstNumber != (second && !std::isnan(*second))) return isFirstNumber;
    if (isFirstNumber) return *first < *second;
    const std::string left = lowerCase(a);
    const std::string right = lowerCase(b);
    const std::strong_ordering order = compareWithNumbers(left, right);
    return std::is_neq(order) ? std::is_lt(order) : left < right;
}

std::string_view trimmed(std::string_view text) {
    const auto isBlank = [](char letter) { return letter == ' ' || letter == '\t'; };
    while (!text.empty() && isBlank(text.front())) text.remove_prefix(1);
    while (!text.empty() && isBlank(text.back())) text.remove_suffix(1);
    return text;
}

std::string joined(std::span<const std::string> words, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (i > 0) result += separator;
        result += words[i];
    }
    return result;
}

std::string withoutControls(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byteAt = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
        const bool isHighControl = byteAt(i) == 0xc2 && i + 1 < text.size() && byteAt(i + 1) < 0xa0;
        if (isHighControl) ++i;
        const bool isControl = isHighControl || byteAt(i) < 0x20 || byteAt(i) == 0x7f;
        result += isControl ? fmt::format("\\x{:02x}", byteAt(i)) : std::string{text[i]};
    }
    return result;
}

std::string inQuotes(std::string_view text) {
    std::size_t kept = std::min<std::size_t>(text.size(), 48);
    while (kept > 0 && kept < text.size() && continuesUtf8(text[kept])) --kept;
    return fmt::format("'{}{}'", withoutControls(text.substr(0, kept)),
                       kept < text.size() ? "..." : "");
}

std::string unknownNameMessage(std::string_view kind, std::string_view name,
                               std::span<const std::string> known) {
    const std::string complaint = fmt::format("unknown {} {}", kind, inQuotes(name));
    if (known.empty()) return complaint + "; there are none to choose from";
    const std::string typed = lowerCase(name);
    const auto nearest = std::ranges::min_element(
        known, {}, [&](const std::string& candidate) { return editDistance(typed, candidate); });
    return fmt::format("{}; did you mean '{}'? The choices are {}", complaint, *nearest,
                       joined(known));
}

}  // namespace strata
