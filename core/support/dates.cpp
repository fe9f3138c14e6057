#include "core/support/dates.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {
namespace {

namespace chrono = std::chrono;

double secondsOn(chrono::year_month_day date) {
    return static_cast<double>(chrono::sys_days(date).time_since_epoch().count()) * secondsInDay;
}

}  // namespace

double WrittenTime::seconds() const {
    return (hasDate ? secondsOn(chrono::year(year) / month / day) : 0) +
           60.0 * (60 * hour + minute - offsetMinutes.value_or(0)) + second +
           (fraction.empty() ? 0 : parseNumber<double>("0." + fraction).value_or(0));
}

double WrittenTime::lastSeconds() const {
    if (precision == Precision::Instant) return seconds();
    const chrono::months length(precision == Precision::Year ? 12 : 1);
    return std::nextafter(precision == Precision::Day
                              ? seconds() + secondsInDay
                              : secondsOn(chrono::year(year) / month / 1 + length),
                          -HUGE_VAL);
}

std::string WrittenTime::iso() const {
    if (precision == Precision::Year) return fmt::format("{:04}", year);
    if (precision == Precision::Month) return fmt::format("{:04}-{:02}", year, month);
    std::string text = hasDate ? fmt::format("{:04}-{:02}-{:02}", year, month, day) : "";
    if (precision == Precision::Day) return text;
    text += fmt::format("{}{:02}:{:02}:{:02}", hasDate ? "T" : "", hour, minute, second);
    if (!fraction.empty()) text += '.' + fraction;
    if (!offsetMinutes) return text;
    const int size = std::abs(*offsetMinutes);
    return text + (size == 0 ? "Z"
                             : fmt::format("{}{:02}:{:02}", *offsetMinutes < 0 ? '-' : '+',
                                           size / 60, size % 60));
}

std::string isoTime(double seconds) {
    const double milliseconds =
        std::round(1000 * std::clamp(seconds, -62'167'219'200.0, 253'402'300'799.0));
    const double days = std::floor(milliseconds / 1000 / secondsInDay);
    const chrono::year_month_day date{chrono::sys_days(chrono::days(std::lround(days)))};
    const double sinceMidnight = (milliseconds - 1000 * secondsInDay * days) / 1000;
    return fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       sinceMidnight == 0 ? "" : 'T' + clockTime(sinceMidnight));
}

std::string isoOfSpreadsheetDay(double days, bool startsIn1904) {
    const double since1970 = days - (startsIn1904 ? 24'107 : days < 60 ? 25'568 : 25'569);
    return isoTime(std::round(secondsInDay * since1970));
}

std::string clockTime(double seconds) {
    const chrono::hh_mm_ss clock(
        chrono::milliseconds(std::llround(1000 * std::clamp(seconds, 0.0, 1e9))));
    const auto milliseconds = clock.subseconds().count();
    return fmt::format("{:02}:{:02}:{:02}{}", clock.hours().count(), clock.minutes().count(),
                       clock.seconds().count(),
                       milliseconds == 0 ? "" : fmt::format(".{:03}", milliseconds));
}

}  // namespace strata
