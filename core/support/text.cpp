#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>
#include <utility>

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

}  // namespace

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
    return isFirstNumber ? *first < *second
                         : strverscmp(lowerCase(a).c_str(), lowerCase(b).c_str()) < 0;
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
