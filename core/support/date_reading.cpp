#include <algorithm>
#include <array>
#include <chrono>

#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Precision = WrittenTime::Precision;

bool isRealDate(const WrittenTime& time) {
    return time.year >= 0 && time.year <= 9999 && time.month >= 1 && time.month <= 12 &&
           time.day >= 1 && time.day <= 31 &&
           (std::chrono::year(time.year) / time.month / time.day).ok();
}

/// The place from 1 of the name that `word` is, or is short for. 0 if there is none.
int placeAmong(std::span<const std::string_view> names, std::string_view word) {
    const auto found =
        std::ranges::find_if(names, [&](std::string_view name) { return name.starts_with(word); });
    return word.size() < 3 || found == names.end() ? 0
                                                   : static_cast<int>(found - names.begin()) + 1;
}

/// Each step reads on from where the last stopped, and returns false if the text does not fit.
class TimeReader {
public:
    explicit TimeReader(std::string_view text) : rest_(text) {}

    std::optional<WrittenTime> read(FieldOrder order) {
        const bool fits = startsWithClock() ? readClockAlone() : readDate(order);
        if (!fits || !rest_.empty() || !isRealDate(time_)) return std::nullopt;
        return time_;
    }

private:
    /// A run of digits, or the name of a month.
    struct Field {
        int value = -1;
        std::size_t digits = 0;
        bool isName() const { return digits == 0 && value > 0; }
    };

    bool skip(char letter) { return rest_.starts_with(letter) && (rest_.remove_prefix(1), true); }
    std::string_view skipAll(std::string_view letters) {
        const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(letters));
        rest_.remove_prefix(taken.size());
        return taken;
    }
    std::string word() {
        return lowerCase(skipAll("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    }
    Field number() {
        const std::string_view digits = skipAll("0123456789");
        return {digits.size() > 4 ? -1 : parseNumber<int>(digits).value_or(-1), digits.size()};
    }

    Field field() {
        static constexpr auto months = std::to_array<std::string_view>(
            {"january", "february", "march", "april", "may", "june", "july", "august", "september",
             "october", "november", "december"});
        if (const std::string name = word(); !name.empty()) return {placeAmong(months, name)};
        const Field found = number();
        for (const std::string_view ordinal : {"st", "nd", "rd", "th"}) {
            if (rest_.starts_with(ordinal)) rest_.remove_prefix(2);
        }
        return found;
    }

    void skipWeekday() {
        static constexpr auto weekdays = std::to_array<std::string_view>(
            {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});
        const std::string_view start = rest_;
        if (placeAmong(weekdays, word()) == 0 || skipAll(",. ").empty()) rest_ = start;
    }

    bool startsWithClock() const {
        const std::size_t end = rest_.find_first_not_of("0123456789");
        return end > 0 && end != std::string_view::npos && rest_[end] == ':';
    }

    bool readDate(FieldOrder order) {
        skipWeekday();
        const Field first = field();
        const std::string_view mark = skipAll("-/., ");
        const Field second = field();
        if (rest_.empty()) return takeMonth(first, mark, second);
        const std::string_view nextMark = skipAll("-/., ");
        // C's ctime() and Twitter put the year last: Jan 31 10:00:00 +0000 2024.
        const bool hasYearLast = first.isName() && startsWithClock();
        if (hasYearLast && !(readClock(24) && readOffset())) return false;
        if (hasYearLast) skipAll(" ");
        const Field third = number();
        const bool hasName = first.isName() || second.isName();
        if (!hasName && (mark != nextMark || (mark != "-" && mark != "/" && mark != ".")))
            return false;
        if (!takeFields({first, second, third}, mark, order)) return false;
        if (rest_.empty() || hasYearLast) return true;
        return (skip('T') || !skipAll(", ").empty()) && readClock(24) && readOffset();
    }

    /// 2024-01 or Jan 2024.
    bool takeMonth(Field first, std::string_view mark, Field second) {
        time_.precision = Precision::Month;
        const Field year = first.isName() ? second : first;
        time_.year = year.value;
        time_.month = first.isName() ? first.value : second.value;
        return year.digits == 4 && year.value >= 1000 && year.value < 3000 &&
               (first.isName() || (mark == "-" && second.digits == 2));
    }

    bool takeFields(std::array<Field, 3> fields, std::string_view mark, FieldOrder order) {
        const bool hasName = fields[0].isName() || fields[1].isName();
        if (fields[0].isName()) {
            order = FieldOrder::MonthFirst;
        } else if (fields[0].digits == 4) {
            order = FieldOrder::YearFirst;
        } else if (hasName && (order != FieldOrder::YearFirst || fields[2].digits == 4)) {
            order = FieldOrder::DayFirst;
        }
        if (order == FieldOrder::DayFirst) std::ranges::reverse(fields);
        if (order == FieldOrder::MonthFirst) std::ranges::rotate(fields, fields.begin() + 2);
        const auto [year, month, day] = fields;
        time_.hasTwoDigitYear = year.digits == 2;
        time_.year = year.value + (year.digits != 2 ? 0 : year.value < 50 ? 2000 : 1900);
        time_.month = month.value;
        time_.day = day.value;
        // 1.2.10 is more often a version or a section than a date.
        return !day.isName() && day.digits <= 2 && month.digits <= 2 &&
               (year.digits == 4 || (year.digits == 2 && (hasName || mark == "/")));
    }

    /// With seconds it may be a length of time, or a timetable's time after midnight.
    bool readClockAlone() {
        time_.hasDate = false;
        return readClock(std::ranges::count(rest_, ':') > 1 ? 9999 : 24);
    }

    bool readClock(int mostHours) {
        time_.precision = Precision::Instant;
        time_.hour = number().value;
        const Field minute = skip(':') ? number() : Field{};
        const Field second = skip(':') ? number() : Field{0, 2};
        if (skip('.') || skip(',')) time_.fraction = skipAll("0123456789");
        time_.minute = minute.value;
        time_.second = second.value;
        const std::string_view end = rest_;
        skipAll(" ");
        if (const std::string half = word(); half == "am" || half == "pm") {
            time_.hour = time_.hour > 12 ? -1 : time_.hour % 12 + (half == "pm" ? 12 : 0);
        } else {
            rest_ = end;
        }
        return time_.hour >= 0 && time_.hour <= mostHours && minute.value >= 0 &&
               minute.value <= 59 && second.value >= 0 && second.value <= 60 &&
               (time_.hasDate || (minute.digits == 2 && second.digits == 2));
    }

    bool readOffset() {
        // The names of RFC 2822, with their hours east of UTC.
        static constexpr auto zones =
            std::to_array<std::pair<std::string_view, int>>({{"z", 0},
                                                             {"ut", 0},
                                                             {"utc", 0},
                                                             {"gmt", 0},
                                                             {"edt", -4},
                                                             {"est", -5},
                                                             {"cdt", -5},
                                                             {"cst", -6},
                                                             {"mdt", -6},
                                                             {"mst", -7},
                                                             {"pdt", -7},
                                                             {"pst", -8}});
        skipAll(" ");
        if (const std::string name = word(); !name.empty()) {
            const auto* zone =
                std::ranges::find_if(zones, [&](const auto& known) { return known.first == name; });
            if (zone == zones.end()) return false;
            time_.offsetMinutes = 60 * zone->second;
        }
        if (const int sign = skip('+') ? 1 : skip('-') ? -1 : 0; sign != 0) {
            const Field zone = number();
            const int hours = zone.digits == 4 ? zone.value / 100 : zone.value;
            const int minutes = zone.digits == 4 ? zone.value % 100
                                : skip(':')      ? number().value
                                                 : 0;
            if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59) return false;
            time_.offsetMinutes = sign * (60 * hours + minutes);
            if (rest_.starts_with(" (") && rest_.ends_with(')')) rest_ = {};  // the zone's name
        }
        return true;
    }

    std::string_view rest_;
    WrittenTime time_;
};

}  // namespace

std::optional<WrittenTime> readTime(std::string_view text, FieldOrder order) {
    if (text.size() < 4 || text.size() > 80) return std::nullopt;
    return TimeReader(text).read(order);
}

std::optional<WrittenTime> readUnambiguousTime(std::string_view text) {
    if (text.size() > 4 && text[4] == '-') return readTime(text, FieldOrder::YearFirst);
    const std::optional<WrittenTime> dayFirst = readTime(text, FieldOrder::DayFirst);
    const std::optional<WrittenTime> monthFirst = readTime(text, FieldOrder::MonthFirst);
    if (dayFirst && monthFirst && dayFirst->seconds() != monthFirst->seconds()) return std::nullopt;
    return dayFirst ? dayFirst : monthFirst;
}

std::optional<WrittenTime> readDigitsAsDate(std::string_view digits) {
    const int number = parseNumber<int>(digits).value_or(0);
    if (digits.size() == 4 && number >= 1000)
        return WrittenTime{.precision = Precision::Year, .year = number};
    const WrittenTime date{
        .year = number / 10'000, .month = number / 100 % 100, .day = number % 100};
    return digits.size() == 8 && date.year >= 1000 && isRealDate(date) ? std::optional(date)
                                                                       : std::nullopt;
}

std::optional<double> parseIsoTime(std::string_view text) {
    if (text.size() < 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
    return parseTime(text, false);
}

std::optional<double> parseTime(std::string_view text, bool isDayFirst) {
    const std::optional<WrittenTime> time =
        readTime(text, isDayFirst ? FieldOrder::DayFirst : FieldOrder::MonthFirst);
    if (!time || !time->hasDate || time->precision < Precision::Day) return std::nullopt;
    return time->seconds();
}

}  // namespace strata
