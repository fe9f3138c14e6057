#include "core/io/building/column_typing.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/graph/data/value_type.h"
#include "core/io/tables/cells.h"
#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Texts = Attribute::Texts;

/// Whether there is a value, and `holds` is true of each.
template <class Holds>
bool allValues(const Texts& cells, const Holds& holds) {
    return std::ranges::all_of(cells,
                               [&](const std::string& cell) {
                                   return meansMissing(cell) || static_cast<bool>(holds(cell));
                               }) &&
           !std::ranges::all_of(cells, meansMissing);
}

/// Absent unless they are numbers in a spelling that Attribute::fromTexts() does not know.
std::optional<Attribute::Numbers> spelledNumbers(const std::string& name, const Texts& cells,
                                                 const Spelling& spelling,
                                                 std::vector<std::string>& notes) {
    const DecimalMark asked = spelling.input.options.decimal;
    const auto marked = std::ranges::count_if(cells, [](const std::string& cell) {
        return cell.find(',') != std::string::npos || cell.starts_with("\u2212");
    });
    const bool isTyped = spelling.input.hasTypedNumbers;
    if ((marked == 0 && (asked != DecimalMark::Comma || isTyped)) ||
        !allValues(cells, [](const std::string& cell) {
            return looksNumeric(cell) && !isCode(cell) && !cell.ends_with('%');
        }))
        return std::nullopt;
    DecimalEvidence evidence;
    for (const std::string& cell : cells) evidence.add(cell);
    bool hasComma = asked == DecimalMark::Comma;
    if (asked == DecimalMark::Auto) {
        if (!evidence.doubtful().empty() && spelling.separator != ';') {
            notes.push_back(
                fmt::format("{} is kept as text, since the comma in {} may mark decimals or "
                            "thousands; --decimal says which",
                            inQuotes(name), inQuotes(evidence.doubtful())));
            return std::nullopt;
        }
        hasComma = !evidence.fitsPoint() || !evidence.doubtful().empty();
        // Where commas part the cells, a rare 1,2 is more likely a list.
        if (hasComma && (isTyped || (spelling.separator == ',' &&
                                     2 * marked <= std::ssize(cells) -
                                                       std::ranges::count_if(cells, meansMissing))))
            return std::nullopt;
    }
    Attribute::Numbers numbers;
    for (const std::string& cell : cells) {
        numbers.push_back(numberIn(cell, hasComma, isTyped).value_or(NAN));
        if (!std::isfinite(numbers.back()) && !meansMissing(cell)) return std::nullopt;
    }
    return numbers;
}

/// Rewrites dates that are not ISO's. False if the cells are no dates.
bool standardiseDates(const std::string& name, Texts& cells, const Input& input) {
    const DateOrder asked = input.options.dates;
    if (allValues(cells, parseIsoTime)) return true;
    const auto fits = [&](bool isDayFirst) {
        return (asked == DateOrder::Auto ||
                asked == (isDayFirst ? DateOrder::DayFirst : DateOrder::MonthFirst)) &&
               allValues(cells,
                         [=](const std::string& cell) { return parseTime(cell, isDayFirst); });
    };
    const bool isDayFirst = fits(true);
    const bool isMonthFirst = fits(false);
    if (!isDayFirst && !isMonthFirst) return false;
    for (std::string& cell : cells) {
        const std::optional<double> time = parseTime(cell, isDayFirst);
        if (isDayFirst && isMonthFirst && time != parseTime(cell, false))
            throw AmbiguousInput(
                input.source.name, 0,
                fmt::format("in {}, the date {} may have the day or the month first; say which "
                            "with --dates day-first or --dates month-first",
                            inQuotes(name), inQuotes(cell)),
                {{"The day comes first", {{"dates", "day-first"}}},
                 {"The month comes first", {{"dates", "month-first"}}}});
        if (time) cell = isoTime(*time);
    }
    return true;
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

Attribute typedColumn(std::string name, Texts cells, const Spelling& spelling,
                      std::vector<std::string>& notes) {
    if (auto numbers = spelledNumbers(name, cells, spelling, notes))
        return {std::move(name), std::move(*numbers)};
    if (allValues(cells, parseBoolean) || standardiseDates(name, cells, spelling.input))
        std::ranges::replace_if(cells, meansMissing, std::string());
    return Attribute::fromTexts(std::move(name), std::move(cells));
}

}  // namespace strata
