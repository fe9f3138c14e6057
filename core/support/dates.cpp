#include "core/support/dates.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {
namespace {

namespace chrono = std::chrono;

constexpr int secondsInDay = 86'400;

class TimeScanner {
public:
    /// A run of digits, or the name of a month.
    struct Part {
        int value = 0;
        std::size_t digits = 0;
        bool isName() const { return digits == 0 && value > 0; }
    };

    explicit TimeScanner(std::string_view text) : rest_(text) {}

    bool atEnd() const { return rest_.empty(); }
    bool skip(char letter) { return rest_.starts_with(letter) && (rest_.remove_prefix(1), true); }
    std::string_view skipAll(std::string_view letters) {
        const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(letters));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    Part number() {
        const std::string_view digits = skipAll("0123456789");
        return {parseNumber<int>(digits).value_or(-1), digits.size()};
    }

    Part part() {
        static constexpr auto months = std::to_array<std::string_view>(
            {"january", "february", "march", "april", "may", "june", "july", "august", "september",
             "october", "november", "december"});
        const std::string name = word();
        if (name.empty()) return number();
        const auto* month = std::ranges::find_if(
            months, [&](std::string_view whole) { return whole.starts_with(name); });
        return {name.size() < 3 || month == months.end()
                    ? -1
                    : static_cast<int>(month - months.begin()) + 1};
    }

    /// All that is left, as seconds after midnight.
    std::optional<double> timeOfDay() {
        if (atEnd()) return 0;
        if (!skip('T') && skipAll(", ").empty()) return std::nullopt;
        int hour = number().value;
        const int minute = skip(':') ? number().value : -1;
        const double second =
            skip(':') ? parseNumber<double>(skipAll("0123456789.")).value_or(-1) : 0;
        if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second >= 61)
            return std::nullopt;
        skipAll(" ");
        const std::string mark = word();
        if (mark == "am" || mark == "pm") {
            hour = hour % 12 + (mark == "pm" ? 12 : 0);
        } else if (!mark.empty() && mark != "z" && mark != "utc" && mark != "gmt") {
            return std::nullopt;
        }
        int zoneMinutes = 0;
        if (const int sign = skip('+') ? 1 : skip('-') ? -1 : 0; sign != 0) {
            const Part zone = number();
            const int more = skip(':') ? number().value : 0;
            if ((zone.digits != 2 && zone.digits != 4) || more < 0 || more > 59)
                return std::nullopt;
            zoneMinutes = sign * (zone.digits == 4 ? zone.value / 100 * 60 + zone.value % 100
                                                   : zone.value * 60 + more);
        }
        if (!atEnd()) return std::nullopt;
        return 60.0 * (60 * hour + minute - zoneMinutes) + second;
    }

private:
    std::string word() {
        return lowerCase(skipAll("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    }

    std::string_view rest_;
};

std::optional<double> timeOn(int year, int month, int day, TimeScanner& rest) {
    if (year < 0 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31)
        return std::nullopt;
    const chrono::year_month_day date = chrono::year(year) / month / day;
    const std::optional<double> since = rest.timeOfDay();
    if (!date.ok() || !since) return std::nullopt;
    return static_cast<double>(chrono::sys_days(date).time_since_epoch().count()) * secondsInDay +
           *since;
}

}  // namespace

std::optional<double> parseIsoTime(std::string_view text) {
    if (text.size() < 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
    return parseTime(text, false);
}

std::optional<double> parseTime(std::string_view text, bool isDayFirst) {
    if (text.size() < 6 || text.size() > 40) return std::nullopt;
    TimeScanner scanner(text);
    const TimeScanner::Part first = scanner.part();
    const std::string_view mark = scanner.skipAll("-/., ");
    const TimeScanner::Part second = scanner.part();
    const std::string_view nextMark = scanner.skipAll("-/., ");
    const TimeScanner::Part third = scanner.number();
    const bool hasName = first.isName() || second.isName();
    if (!hasName && (mark != nextMark || (mark != "-" && mark != "/" && mark != ".")))
        return std::nullopt;
    if (first.digits == 4) return timeOn(first.value, second.value, third.value, scanner);
    // 1.2.10 is more often a version or a section than a date.
    if (third.digits != 4 && (third.digits != 2 || (!hasName && mark != "/"))) return std::nullopt;
    const int year = third.value + (third.digits == 4 ? 0 : third.value < 69 ? 2000 : 1900);
    return second.isName() || (!first.isName() && (isDayFirst || mark == "."))
               ? timeOn(year, second.value, first.value, scanner)
               : timeOn(year, first.value, second.value, scanner);
}

std::string isoTime(double seconds) {
    const chrono::sys_time<chrono::milliseconds> time{
        chrono::milliseconds(std::llround(1000 * std::clamp(seconds, -6e10, 2.5e11)))};
    const chrono::sys_days day = chrono::floor<chrono::days>(time);
    const chrono::year_month_day date(day);
    const chrono::hh_mm_ss clock(time - day);
    std::string text =
        fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                    static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    if (time != day)
        text += fmt::format("T{:02}:{:02}:{:02}", clock.hours().count(), clock.minutes().count(),
                            clock.seconds().count());
    if (clock.subseconds().count() != 0) text += fmt::format(".{:03}", clock.subseconds().count());
    return text;
}

}  // namespace strata
