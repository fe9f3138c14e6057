#include "core/io/building/number_columns.h"

#include <cmath>
#include <unordered_map>

#include <fmt/format.h>

#include "core/io/geography.h"
#include "core/io/tables/cells.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Numbers = Attribute::Numbers;

/// Whether a number's spelling carries meaning that the number would lose, as that of 007 does.
bool isCode(std::string_view text) {
    const bool isPadded = text.size() > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9';
    const bool isLong = text.size() > 15 && text.find_first_of(".,eE") == std::string_view::npos;
    return isPadded || isLong || (text.starts_with('+') && !meansNoNumber(text));
}

/// Programs write an exponent with a sign or after a point. 2310009E13 is more likely a name.
bool hasBareExponent(std::string_view text) {
    const std::size_t letter = text.find_first_not_of("0123456789");
    return letter > 0 && letter < text.size() - 1 && (text[letter] | 0x20) == 'e' &&
           text[letter + 1] != '+' && text[letter + 1] != '-';
}

bool wouldRound(std::string_view text, double number) {
    return std::abs(number) >= 0x1p53 &&
           text.find_first_not_of("-0123456789") == std::string_view::npos;
}

/// Absent unless each cell is missing or has a number by numberOf().
template <class NumberOf>
std::optional<Numbers> numbersBy(const RawColumn& column, const NumberOf& numberOf) {
    Numbers numbers;
    for (const std::string_view cell : column.cells) {
        const std::optional<double> number = meansMissing(cell) ? NAN : numberOf(cell);
        if (!number) return std::nullopt;
        if (numbers.empty()) numbers.reserve(column.cells.size());
        numbers.push_back(*number);
    }
    return numbers;
}

/// Absent, with a note, if the cells are ambiguous.
std::optional<bool> marksDecimalsByComma(const RawColumn& column, const ColumnSource& source) {
    const DecimalMark asked = source.input.options.decimal;
    if (asked != DecimalMark::Auto) return asked == DecimalMark::Comma;
    DecimalEvidence evidence;
    for (const std::string_view cell : column.cells) evidence.add(cell);
    // Degrees never reach a thousand.
    if (evidence.doubtful().empty() || source.separator == ';' ||
        isCalled(Coordinate::Latitude, column.name) || isCalled(Coordinate::Longitude, column.name))
        return !evidence.fitsPoint() || !evidence.doubtful().empty();
    source.notes.push_back(
        fmt::format("{} is kept as text, since the comma in {} may mark decimals or "
                    "thousands; --decimal says which",
                    inQuotes(column.name), inQuotes(evidence.doubtful())));
    return std::nullopt;
}

bool hasLocalMark(std::string_view cell) {
    return cell.find(',') != std::string_view::npos || cell.starts_with("\u2212");
}

/// For numbers with a decimal comma, grouped digits or a typographic minus.
std::optional<Numbers> localNumbers(const RawColumn& column, const ColumnSource& source) {
    const DecimalMark asked = source.input.options.decimal;
    const bool isTyped = source.isTyped || !source.separator;
    const auto marked = std::ranges::count_if(column.cells, hasLocalMark);
    const auto fits = [](std::string_view cell) {
        return meansNoNumber(cell) || (looksNumeric(cell) && !isCode(cell) && !cell.ends_with('%'));
    };
    if ((marked == 0 && (asked != DecimalMark::Comma || isTyped)) ||
        (asked == DecimalMark::Auto && (!source.separator || column.declared)) ||
        !std::ranges::all_of(column.cells, fits))
        return std::nullopt;
    const std::optional<bool> hasComma = marksDecimalsByComma(column, source);
    if (!hasComma) return std::nullopt;
    // Where commas separate the cells, a rare 1,2 is more likely a list.
    const auto filled =
        std::ssize(column.cells) - std::ranges::count_if(column.cells, meansMissing);
    if (asked == DecimalMark::Auto && *hasComma &&
        (isTyped || (source.separator == ',' && 2 * marked <= filled)))
        return std::nullopt;
    return numbersBy(column,
                     [&](std::string_view cell) { return numberIn(cell, *hasComma, isTyped); });
}

/// Why the spellings of these numbers must be kept. Empty if they need not.
std::string lossAsNumbers(const RawColumn& column, const Numbers& numbers) {
    // Two spellings of one number differ in a trailing zero, a bare point, an exponent, or digits
    // past those that a double holds.
    std::unordered_map<double, std::string_view> unusual;
    for (std::size_t row = 0; row < numbers.size(); ++row) {
        const std::string_view cell = column.cells[row];
        if (!std::isfinite(numbers[row])) continue;
        if (hasBareExponent(cell)) return inQuotes(cell) + " may be a name";
        const std::size_t mark = cell.find_first_of(".eE");
        if (mark != std::string_view::npos && numbers[row] != 0 &&
            (mark == 0 || cell.ends_with('0') || cell.ends_with('.') || cell[mark] != '.' ||
             mark > 15))
            unusual.try_emplace(numbers[row], cell);
    }
    for (std::size_t row = 0; row < numbers.size() && !unusual.empty(); ++row) {
        if (const auto twin = unusual.find(numbers[row]);
            twin != unusual.end() && twin->second != column.cells[row])
            return fmt::format("{} and {} would be one number", inQuotes(twin->second),
                               inQuotes(column.cells[row]));
    }
    return {};
}

}  // namespace

void DecimalEvidence::add(std::string_view cell) {
    if (cell.find_first_of(".,") == std::string_view::npos) return;
    const std::optional<double> asPoint = numberIn(cell, false);
    const std::optional<double> asComma = numberIn(cell, true);
    if (!asPoint && !asComma) return;
    const bool hasComma = cell.find(',') != std::string_view::npos;
    fitsPoint_ = fitsPoint_ && asPoint;
    fitsComma_ = fitsComma_ && asComma && (hasComma || asPoint != asComma);
    if (hasComma && asPoint && asComma) doubtful_ = cell;
}

std::optional<Numbers> losslessNumbers(const RawColumn& column, const ColumnSource& source) {
    if (std::optional<Numbers> numbers = localNumbers(column, source)) return numbers;
    const bool areAmounts = column.declared == ValueType::Number || column.isCoordinate;
    if (column.declared == ValueType::Text && !areAmounts) return std::nullopt;
    std::optional<Numbers> numbers = numbersBy(column, [&](std::string_view cell) {
        const std::optional<double> number = parseNumber<double>(cell);
        const bool isLost = column.declared == ValueType::Number
                                ? wouldRound(cell, number.value_or(0))
                                : isCode(cell);
        return isLost ? std::nullopt : number;
    });
    // Alone, NA or Infinity may be a name.
    if (!numbers || (column.declared != ValueType::Number &&
                     std::ranges::none_of(*numbers, [](double x) { return std::isfinite(x); }) &&
                     !std::ranges::all_of(column.cells, &std::string_view::empty)))
        return std::nullopt;
    const std::string loss = areAmounts ? "" : lossAsNumbers(column, *numbers);
    if (loss.empty()) return numbers;
    source.notes.push_back(fmt::format("{} is kept as text, since {}; --type can make it numbers",
                                       inQuotes(column.name), loss));
    return std::nullopt;
}

Numbers forcedNumbers(const RawColumn& column, const ColumnSource& source) {
    const std::optional<bool> hasComma = marksDecimalsByComma(column, source);
    if (!hasComma)
        throw AmbiguousInput(source.input.source.name, 0,
                             "the commas in " + inQuotes(column.name) +
                                 " may mark decimals or thousands; --decimal says which",
                             "decimal");
    return *numbersBy(column, [&](std::string_view cell) -> std::optional<double> {
        if (const auto number = numberIn(cell, *hasComma, source.isTyped)) return number;
        if (const std::optional<bool> truth = parseBoolean(cell)) return *truth ? 1 : 0;
        refuseType(column, source, cell, "number");
    });
}

}  // namespace strata
