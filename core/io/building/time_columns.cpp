#include "core/io/building/time_columns.h"

#include <cmath>

#include <fmt/format.h>

#include "core/support/dates.h"
#include "core/support/statistics.h"

namespace strata {
namespace {

using Dictionary = std::vector<std::string>;

bool isYear(std::string_view text) {
    return text.size() == 4 && readDigitsAsDate(text);
}

std::vector<double> knownValuesOf(const Attribute& numbers) {
    std::vector<double> known = *numbers.numbers();
    std::erase_if(known, [](double number) { return !std::isfinite(number); });
    return known;
}

bool areDateDigits(std::span<const double> numbers) {
    return std::ranges::all_of(numbers, [](double number) {
        return number > 1e7 && number < 1e8 && readDigitsAsDate(exactText(number));
    });
}

TimeUnit unitOf(std::vector<double> numbers) {
    if (numbers.empty()) return TimeUnit::Seconds;
    if (areDateDigits(numbers)) return TimeUnit::Date;
    for (double& number : numbers) number = std::abs(number);
    const double typical = quantileOf(std::move(numbers), 0.5);
    return unixSeconds(typical) == typical ? TimeUnit::Seconds : TimeUnit::Milliseconds;
}

/// Whether they could be days from 1927 to 2099, as a spreadsheet counts them from 1900.
bool areSpreadsheetDays(std::span<const double> numbers) {
    return !numbers.empty() &&
           std::ranges::all_of(numbers, [](double days) { return days > 10'000 && days < 73'000; });
}

/// A column of numbers that a person asked to have as times.
Attribute timesOfNumerals(const Attribute& texts, const ColumnSource& source) {
    const auto numberOf = [](const std::string& text) { return *parseNumber<double>(text); };
    const Attribute numbers(texts.name, texts.texts()->mapped(double{NAN}, numberOf));
    const std::vector<double> known = knownValuesOf(numbers);
    if (!areSpreadsheetDays(known)) return numbers.withType(ValueType::Time, unitOf(known));
    source.notes.push_back(fmt::format("{} is read as a spreadsheet's count of days, so {} is {}",
                                       inQuotes(texts.name), known[0],
                                       isoOfSpreadsheetDay(known[0])));
    const auto spell = [&](const std::string& text) {
        return std::isfinite(numberOf(text)) ? isoOfSpreadsheetDay(numberOf(text)) : "";
    };
    return Attribute(texts.name, texts.texts()->mapped(std::string(), spell))
        .withType(ValueType::Time);
}

/// Absent unless all are dates, or all are times of day. A bare year may stand among dates.
std::optional<std::vector<WrittenTime>> readAll(const Dictionary& texts, FieldOrder order) {
    std::vector<WrittenTime> times;
    for (const std::string& text : texts) {
        const auto time = isYear(text) ? readDigitsAsDate(text) : readTime(text, order);
        if (!time || (!times.empty() && time->hasDate != times[0].hasDate)) return std::nullopt;
        times.push_back(*time);
    }
    return times;
}

void noteOffsets(const Attribute& times, const ColumnSource& source) {
    const auto hasOffset = [](const std::string& text) {
        const std::size_t mark = text.find_last_of("+-ST");
        return mark != std::string::npos && mark > 10 &&
               readUnambiguousTime(text).value_or(WrittenTime{}).offsetMinutes.value_or(0) != 0;
    };
    if (std::ranges::any_of(times.texts()->dictionary(), hasOffset))
        source.notes.push_back(inQuotes(times.name) +
                               " has offsets from UTC; in filters and spans, a date or a time "
                               "without an offset is UTC's");
}

/// By the order that was asked for, or else by the one that fits.
std::optional<std::vector<WrittenTime>> readInOneOrder(const RawColumn& column,
                                                       const Dictionary& texts,
                                                       const ColumnSource& source) {
    const DateOrder asked = source.input.options.dates;
    if (asked == DateOrder::DayFirst) return readAll(texts, FieldOrder::DayFirst);
    if (asked == DateOrder::MonthFirst) return readAll(texts, FieldOrder::MonthFirst);
    if (asked == DateOrder::YearFirst) return readAll(texts, FieldOrder::YearFirst);
    auto dayFirst = readAll(texts, FieldOrder::DayFirst);
    auto monthFirst = readAll(texts, FieldOrder::MonthFirst);
    for (std::size_t i = 0; dayFirst && monthFirst && i < texts.size(); ++i) {
        // Those who write dates with points put the day first.
        if ((*dayFirst)[i].seconds() == (*monthFirst)[i].seconds() || texts[i].find('.') < 3)
            continue;
        throw AmbiguousInput(
            source.input.source.name, column.lineOf(texts[i]),
            fmt::format("in {}, the date {} may have the day or the month first; say which "
                        "with --dates day-first or --dates month-first",
                        inQuotes(column.name), inQuotes(texts[i])),
            "dates",
            {{"The day comes first", {{"dates", "day-first"}}},
             {"The month comes first", {{"dates", "month-first"}}}});
    }
    if (dayFirst) return dayFirst;
    return monthFirst ? std::move(monthFirst) : readAll(texts, FieldOrder::YearFirst);
}

void noteTwoDigitYears(const std::string& name, const Dictionary& texts,
                       const std::vector<WrittenTime>& times, const ColumnSource& source) {
    const auto first = static_cast<std::size_t>(
        std::ranges::find_if(times, &WrittenTime::hasTwoDigitYear) - times.begin());
    if (first == times.size()) return;
    const auto other = source.input.options.dates == DateOrder::Auto
                           ? readAll(texts, FieldOrder::YearFirst)
                           : std::nullopt;
    source.notes.push_back(
        fmt::format("{} has years of two digits, taken to be from 1950 to 2049, so {} is {}{}",
                    inQuotes(name), inQuotes(texts[first]), times[first].iso(),
                    other && (*other)[first].iso() != times[first].iso()
                        ? "; --dates year-first makes it " + (*other)[first].iso()
                        : ""));
}

std::optional<Attribute> rewrittenAsIso(const RawColumn& column, const CodedTexts& texts,
                                        const ColumnSource& source) {
    const auto times = readInOneOrder(column, texts.dictionary(), source);
    if (!times) return std::nullopt;
    noteTwoDigitYears(column.name, texts.dictionary(), *times, source);
    auto next = times->begin();
    const Attribute rewritten(column.name, texts.mapped(std::string(), [&](const std::string&) {
        return next++->iso();
    }));
    noteOffsets(rewritten, source);
    return rewritten.withType(ValueType::Time);
}

}  // namespace

Attribute numbersOrTimes(const Attribute& numbers) {
    // Ids and populations are as large, so a name that says something else rules it out.
    const bool isCalledSo = isCalledATime(numbers.name);
    if (!isCalledSo && !numbers.name.starts_with("column ")) return numbers;
    std::vector<double> known = knownValuesOf(numbers);
    if (isCalledSo && !known.empty() && areDateDigits(known))
        return numbers.withType(ValueType::Time, TimeUnit::Date);
    std::erase(known, 0);  // 0 often stands for a missing time
    const auto recent = std::ranges::count_if(known, couldBeUnixTime);
    const bool areTimes = recent > 0 && (isCalledSo ? 2 * recent : recent) >= std::ssize(known);
    return areTimes ? numbers.withType(ValueType::Time, unitOf(std::move(known))) : numbers;
}

void noteSpreadsheetDays(const Attribute& numbers, const ColumnSource& source) {
    if (!isCalledATime(numbers.name) || lowerCase(numbers.name).find("dat") == std::string::npos)
        return;
    if (const std::vector<double> known = knownValuesOf(numbers); areSpreadsheetDays(known))
        source.notes.push_back(
            fmt::format("{} is kept as numbers, though {} may be a spreadsheet's {}; --type can "
                        "make it times",
                        inQuotes(numbers.name), known[0], isoOfSpreadsheetDay(known[0])));
}

bool holdsIsoTimes(const Attribute& texts) {
    const Dictionary& distinct = texts.texts()->dictionary();
    const auto isLongUnixTime = [](const std::string& text) {
        return text == "0" ||
               (text.size() > 15 && couldBeUnixTime(parseNumber<double>(text).value_or(0)));
    };
    const auto isIsoDate = [](const std::string& text) {
        return isYear(text) || parseIsoTime(text) ||
               (text.size() == 7 && text[4] == '-' && readUnambiguousTime(text));
    };
    const auto isTimeOfDay = [](const std::string& text) {
        return text.find(':') < 5 && readUnambiguousTime(text);
    };
    if (std::ranges::all_of(
            distinct, [](const std::string& text) { return text.size() < 5 && isNumeral(text); }))
        return false;
    return std::ranges::all_of(distinct, isIsoDate) || std::ranges::all_of(distinct, isTimeOfDay) ||
           (isCalledATime(texts.name) && std::ranges::all_of(distinct, isLongUnixTime));
}

std::optional<Attribute> timesIn(const RawColumn& column, const Attribute& texts,
                                 const ColumnSource& source) {
    const Dictionary& distinct = texts.texts()->dictionary();
    if (holdsIsoTimes(texts)) {
        noteOffsets(texts, source);
        return texts.withType(ValueType::Time);
    }
    const DateOrder asked = source.input.options.dates;
    if (asked == DateOrder::Text || std::ranges::all_of(distinct, isNumeral)) return std::nullopt;
    if (source.separator || asked != DateOrder::Auto) {
        if (auto times = rewrittenAsIso(column, *texts.texts(), source)) return times;
    }
    if (readAll(distinct, FieldOrder::DayFirst) || readAll(distinct, FieldOrder::MonthFirst))
        source.notes.push_back(
            fmt::format("{} is kept as text; with the right order, --dates reads {} as a date",
                        inQuotes(column.name), inQuotes(distinct[0])));
    return std::nullopt;
}

Attribute forcedTimes(const RawColumn& column, const Attribute& texts, const ColumnSource& source) {
    const Dictionary& distinct = texts.texts()->dictionary();
    if (std::ranges::all_of(distinct, isNumeral)) {
        const auto isLong = [](const std::string& text) {
            return text.size() > 15 && text.find('.') == std::string::npos;
        };
        if (std::ranges::all_of(distinct, isYear) || std::ranges::any_of(distinct, isLong))
            return texts.withType(ValueType::Time);
        return timesOfNumerals(texts, source);
    }
    if (holdsIsoTimes(texts)) return *timesIn(column, texts, source);
    if (const auto times = rewrittenAsIso(column, *texts.texts(), source)) return *times;
    for (const std::string& text : distinct) {
        if (!readAll({text}, FieldOrder::DayFirst) && !readAll({text}, FieldOrder::MonthFirst))
            refuseType(column, source, text, "time");
    }
    throw AmbiguousInput(source.input.source.name, 0,
                         "the times in " + inQuotes(column.name) +
                             " fit no one order, or not the one that --dates gives",
                         "dates");
}

}  // namespace strata
