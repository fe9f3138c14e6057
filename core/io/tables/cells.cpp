#include "core/io/tables/cells.h"

#include <algorithm>
#include <cmath>

#include "core/graph/data/value_type.h"
#include "core/io/bytes/text_codes.h"
#include "core/support/text.h"
#include "core/support/words.h"

namespace strata {

std::optional<double> numberIn(std::string_view cell, bool hasDecimalComma, bool areTyped) {
    if (const auto plain = parseNumber<double>(cell);
        plain && !(hasDecimalComma && !areTyped && cell.find('.') != std::string_view::npos))
        return plain;
    if (cell.empty() || cell.size() > 48) return std::nullopt;
    std::string text;
    const auto skip = [&](std::string_view mark) {
        return cell.starts_with(mark) && (cell.remove_prefix(mark.size()), true);
    };
    const std::string_view whole = cell;
    if (skip("\u2212")) text += '-';
    while (!cell.empty()) {
        if (skip(hasDecimalComma ? "." : ",") || skip(" ") || skip("'") || skip("\u00a0") ||
            skip("\u202f") || skip("\u2019")) {
            const bool isGroup = !text.empty() && text != "0" &&
                                 std::ranges::find_if_not(cell, isDigit) - cell.begin() == 3 &&
                                 text.find('.') == std::string::npos;
            if (!isGroup) return parseNumber<double>(whole);
        } else {
            text += cell[0] == ',' ? '.' : cell[0];
            cell.remove_prefix(1);
        }
    }
    if (text.ends_with('%') && parseNumber<double>(text.substr(0, text.size() - 1)))
        return *parseNumber<double>(text.substr(0, text.size() - 1)) / 100;
    return parseNumber<double>(text);
}

std::optional<double> numberUnderEitherMark(std::string_view cell) {
    const std::optional<double> number = numberIn(cell, false);
    return number ? number : numberIn(cell, true);
}

bool looksNumeric(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos &&
           numberUnderEitherMark(cell);
}

bool looksFractional(std::string_view cell) {
    const double number = numberUnderEitherMark(cell).value_or(0);
    return std::isfinite(number) && number != std::floor(number);
}

bool meansNoNumber(std::string_view cell) {
    cell = trimmed(cell);
    return meansMissing(cell) || std::isinf(parseNumber<double>(cell).value_or(0));
}

std::string_view withoutZeroFraction(std::string_view cell) {
    if (!cell.ends_with('0')) return cell;
    const std::size_t point = cell.find_first_not_of("0123456789", cell.starts_with('-') ? 1 : 0);
    const bool isWhole = point > 0 && point < cell.size() && cell[point] == '.' &&
                         cell.find_last_not_of('0') == point;
    return isWhole ? cell.substr(0, point) : cell;
}

std::optional<Direction> directionIn(std::string_view cell) {
    bool isForward = false;
    bool isBackward = false;
    const std::string text = lowerCase(cell);
    Words words(text, ",;");
    if (words.rest().empty()) return std::nullopt;
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
        const auto isOneOf = [&](std::initializer_list<std::string_view> known) {
            return std::ranges::count(known, word) > 0;
        };
        if (isOneOf({"directed", "to", "middle", "forward", "->", "-->", "=>", ">", "\u2192"})) {
            isForward = true;
        } else if (isOneOf({"from", "back", "backward", "reverse", "<-", "<--", "<", "\u2190"})) {
            isBackward = true;
        } else if (!isOneOf({"undirected", "mutual", "bidirected", "bidirectional", "both", "none",
                             "--", "---", "<->", "<-->", "<=>", "<>", "\u2194"})) {
            return std::nullopt;
        }
    }
    return isForward == isBackward ? Direction::None
           : isForward             ? Direction::Forward
                                   : Direction::Backward;
}

bool isArrow(std::string_view cell) {
    return cell.size() > 1 && (cell[0] < 'A' || cell[0] > 'z') && directionIn(cell);
}

std::vector<std::string_view> itemsOf(std::string_view cell, char separator) {
    const bool isBracketed = cell.size() >= 2 && cell.front() == '[' && cell.back() == ']';
    if (isBracketed) cell = cell.substr(1, cell.size() - 2);
    std::vector<std::string_view> items;
    while (!cell.empty()) {
        cell = trimmed(cell);
        const bool isQuoted = isBracketed && (cell.starts_with('"') || cell.starts_with('\''));
        const std::size_t close = isQuoted ? cell.find(cell[0], 1) : 0;
        const std::size_t end = std::min(cell.find(separator, close), cell.size());
        const std::string_view item =
            isQuoted ? cell.substr(1, close - 1) : trimmed(cell.substr(0, end));
        if (!meansMissing(item)) items.push_back(item);
        cell.remove_prefix(std::min(end + 1, cell.size()));
    }
    return items;
}

std::string plainName(std::string_view name) {
    std::string plain = caseFolded(name);
    std::erase_if(plain, [](unsigned char letter) {
        return letter < 0x80 && (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9');
    });
    return plain;
}

}  // namespace strata
